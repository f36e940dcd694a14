# An offset-wrist arm with no floor, before a 2 m satellite that overflows the frame at the laser's range.
format: 1
time_limit_s: 120
arm:
  model: offset_wrist.urdf
  start_deg: [0, -130, 110, -160, -90, 0]
target:
  mesh: large_satellite.obj
  diodes:
    - {name: A, position_m: [0.56, 0, -0.16], axis: [1, 0, 0]}
    - {name: B, position_m: [0, -0.48, 0], axis: [0, -1, 0]}
  motion:
    position_m: [2.4, 0.1, 0.7]
    attitude_xyzw: [0.08, 0.05, -0.2, 0.97]
    spin_deg_s: [0.5, 0.3, -6]
    mass_kg: 400
task:
  range_m: [0.7, 1.1]
  lens_radius_m: 0.015
world:
  floor: false
