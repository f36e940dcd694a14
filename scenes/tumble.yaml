# Four diodes on a tumbling, drifting keystone. Start here.
#
# To make a scene of your own, copy this file and its mesh, and try it with `rambo check FILE`. Only target.mesh
# and target.diodes are required. A key's name ends in its unit, and a path is relative to this file.
# The world has z up, a floor at z = 0 and the arm's base at its origin. docs/reference/scenario.md lists every key.
format: 1
seed: 0                     # of the camera's noise and the lab's clutter
time_limit_s: 60

arm:
  model: cimflex            # or a URDF file, which sets range, speed and torque limits
  start_deg: [-14, 115, -135, 0, 8, 0]
  accel_limit_deg_s2: [400, 400, 500, 1200, 1200, 1500]

camera:                     # on the wrist; 8-bit grey
  size_px: [640, 480]
  focal_px: 520
  rate_hz: 30
  latency_s: 0.033          # from capture to arrival
  noise_gray: 2             # standard deviation, in grey levels
  blackouts_s: []           # such as [[5, 6.5]]: frames show only noise, and the robot is not told
  renderer: fast            # or pybullet

target:
  mesh: targets/keystone.obj  # OBJ, STL or PLY
  units: m                  # of the mesh alone: m, cm, mm, um, in or ft
  diodes:                   # each lens's centre and outward axis, in the mesh's frame
    - {name: A, position_m: [0.11476, 0.01623, -0.00552], axis: [0.97014, 0, 0.24254]}
    - {name: B, position_m: [0.01534, 0.08706, 0.00855], axis: [0, 0.94386, 0.33035]}
    - {name: C, position_m: [0.00659, 0.00473, -0.07], axis: [0, 0, -1]}
    - {name: D, position_m: [-0.11968, -0.03042, 0.00917], axis: [-0.99504, 0, 0.0995]}
  motion:                   # hidden from the robot, which has to learn it by looking
    kind: free              # no torque and no gravity
    position_m: [1.3289, 0.1056, 1.4092]                       # the mesh's frame in the world at t = 0
    attitude_xyzw: [-0.224592, -0.533084, 0.274249, 0.768223]
    velocity_m_s: [0.00058, -0.0002, -0.00092]                 # of the centre of mass, in the world
    spin_deg_s: [-23.217, -8.975, 13.071]                      # this and the rest are in the mesh's frame
    mass_kg: 5
    center_of_mass_m: [-0.0058, 0.0083, 0.0063]                # the default is a uniform solid's
    inertia_kg_m2:                                             # about that centre; likewise by default
      - [0.022276, -0.000772, 0.000874]
      - [-0.000772, 0.020656, 0.00582]
      - [0.000874, 0.00582, 0.011671]

task:
  # diodes: [C, A]          # which to light; the default is all
  ordered: false            # true lights them in the listed order
  dwell_s: 1.0              # the beam must stay this long, without a break,
  lens_radius_m: 0.006      # this close to the lens's centre,
  acceptance_deg: 5         # this close to its axis,
  range_m: [0.2, 0.45]      # and from a distance in this range

world:
  backdrop: space           # or lab: a floor, walls and clutter
  toward_sun: [-0.548, -0.834, 0.074]
  ambient: 0.25             # the share of light that reaches faces turned from the sun
