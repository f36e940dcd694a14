# The tumbling keystone, with manufacturing errors in the arm and the camera. Run it with `--calibration auto`.
format: 1
seed: 0

as_built:                   # each is the standard deviation of an error that is hidden from the robot
  # seed: 7                 # chooses the errors; the default is the scene's seed
  length_mm: 1
  joint_zero_deg: 0.3
  joint_axis_deg: 0.3
  camera_mount_mm: 2
  camera_mount_deg: 1
  laser_mount_mm: 2
  laser_mount_deg: 1
  focal_percent: 2
  center_px: 4
  distortion: 0.02
  corner_mm: 0.2
  encoder_step_deg: 0.001   # the resolution
  encoder_noise_deg: 0.0005

camera:
  exposure_s: 0.002

target:
  mesh: targets/keystone.obj
  diodes:
    - {name: A, position_m: [0.11476, 0.01623, -0.00552], axis: [0.97014, 0, 0.24254]}
    - {name: B, position_m: [0.01534, 0.08706, 0.00855], axis: [0, 0.94386, 0.33035]}
    - {name: C, position_m: [0.00659, 0.00473, -0.07], axis: [0, 0, -1]}
    - {name: D, position_m: [-0.11968, -0.03042, 0.00917], axis: [-0.99504, 0, 0.0995]}
  motion:
    position_m: [1.3289, 0.1056, 1.4092]
    attitude_xyzw: [-0.224592, -0.533084, 0.274249, 0.768223]
    velocity_m_s: [0.00058, -0.0002, -0.00092]
    spin_deg_s: [-23.217, -8.975, 13.071]
    center_of_mass_m: [-0.0058, 0.0083, 0.0063]
    inertia_kg_m2:
      - [0.022276, -0.000772, 0.000874]
      - [-0.000772, 0.020656, 0.00582]
      - [0.000874, 0.00582, 0.011671]

world:
  toward_sun: [-0.548, -0.834, 0.074]
