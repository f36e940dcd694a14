format: 1
seed: 0
time_limit_s: 0.25
arm:
  model: assets/arm.urdf
  start_deg: [-14.0, 115.0, -135.0, 0.0, 8.0, 0.0]
  accel_limit_deg_s2: [400.0, 400.0, 500.0, 1200.0, 1200.0, 1500.0]
camera:
  size_px: [640, 480]
  focal_px: 520.0
  rate_hz: 30.0
  latency_s: 0.033
  noise_gray: 2.0
  blackouts_s: []
  renderer: fast
target:
  mesh: assets/target.obj
  units: m
  diodes:
  - name: A
    position_m: [0.11476, 0.01623, -0.00552]
    axis: [0.97014, 0.0, 0.24254]
  - name: B
    position_m: [0.01534, 0.08706, 0.00855]
    axis: [0.0, 0.94386, 0.33035]
  - name: C
    position_m: [0.00659, 0.00473, -0.07]
    axis: [0.0, 0.0, -1.0]
  - name: D
    position_m: [-0.11968, -0.03042, 0.00917]
    axis: [-0.99504, 0.0, 0.0995]
  motion:
    kind: free
    position_m: [1.3289, 0.1056, 1.4092]
    attitude_xyzw: [-0.22459208879811468, -0.5330842107682114, 0.2742491084312627, 0.7682233037363487]
    velocity_m_s: [0.00058, -0.0002, -0.00092]
    spin_deg_s: [-23.217, -8.975, 13.071]
    mass_kg: 5.0
    center_of_mass_m: [-0.0058, 0.0083, 0.0063]
    inertia_kg_m2:
    - [0.022276, -0.000772, 0.000874]
    - [-0.000772, 0.020656, 0.00582]
    - [0.000874, 0.00582, 0.011671]
task:
  diodes: [A, B, C, D]
  ordered: false
  dwell_s: 1.0
  lens_radius_m: 0.006
  acceptance_deg: 5.0
  range_m: [0.2, 0.45]
world:
  backdrop: space
  toward_sun: [-0.548, -0.834, 0.074]
  ambient: 0.25
