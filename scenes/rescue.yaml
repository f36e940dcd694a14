# Catch a tumbling satellite by its handle and stop it, in sunlight, with an arm on a free-floating spacecraft.
# Keys that are left out keep their defaults, which docs/reference/scenario.md lists.
format: 1
seed: 1

arm:
  spacecraft:                       # a bus under the arm's root link; it recoils from every move
    mass_kg: 250
    center_of_mass_m: [0, 0, -0.4]
    inertia_kg_m2: [[34, 0, 0], [0, 34, 0], [0, 0, 42]]

camera:
  renderer: sunlit

target:
  mesh: targets/microsat.obj
  finish: spacecraft
  motion:                           # hidden from the robot, the mass too
    position_m: [1.42, 0.05, 1.45]
    attitude_xyzw: [0.1, -0.15, 0.45, 0.875]
    spin_deg_s: [4, -3, 15]
    mass_kg: 60

task:
  handles:
    - name: bar
      position_m: [0.33, -0.03, -0.05]        # of the laser; the grip is 0.1 m along its beam
      attitude_xyzw: [-0.5, -0.5, 0.5, 0.5]
      dwell_s: 0.3                  # the jaws take this long to close, and latch if the tool stays
      within_m: 0.01                # this close,
      within_deg: 3                 # this well aligned,
      within_m_s: 0.03              # and this slow
  capture: {handle: bar, max_force_n: 10, max_torque_n_m: 1}

world:
  backdrop: earth
  floor: false
  toward_sun: [-0.5, -0.55, 0.65]
  earth: {toward: [0.45, 0.0, -0.9]}
