# A tumbling satellite with a handle: hold the tool still in front of the bar, as if about to grip it.
#
# There is no lens to aim at and the laser stays off.
# Keys that are left out keep their defaults, which docs/reference/scenario.md lists.
format: 1

target:
  mesh: targets/handle.obj          # the bar lies along y, at x = 0.107
  motion:
    position_m: [1.2, 0.05, 1.35]
    attitude_xyzw: [0.1, -0.2, 0.75, 0.62]
    velocity_m_s: [0.0005, -0.001, 0.0005]
    spin_deg_s: [6, -4, 10]

task:
  handles:
    - name: bar
      position_m: [0.21, 0, 0]      # the tool, which is the laser's frame, in the mesh's frame: 10 cm from the bar,
      attitude_xyzw: [-0.5, -0.5, 0.5, 0.5]  # with its z axis pointing at the bar and its x axis along it
      dwell_s: 2                    # it must stay this long, without a break,
      within_m: 0.005               # this close to that place,
      within_deg: 2                 # this close to that attitude, roll included,
      within_m_s: 0.02              # and this slow, as seen from the satellite

world:
  toward_sun: [-0.6, 0.45, 0.66]
