# A foil-wrapped satellite that tumbles before the Earth, seen by the realistic camera.
# Keys that are left out keep their defaults, which docs/reference/scenario.md lists.
format: 1
seed: 2  # deals the materials, and draws the clouds

camera:
  renderer: sunlit
  lamp: 0.004  # at the lens; 0 for none
  sensor: {blur_px: 0.6, bloom: 0.1, gain: 0.9, full_well_e: 10000, gamma: 2.2}

target:
  mesh: targets/satellite.obj
  finish: spacecraft
  diodes:
    - {name: A, position_m: [0.07, 0.0, -0.02], axis: [1.0, 0.0, 0.0]}
    - {name: B, position_m: [0.0, -0.06, 0.0], axis: [0.0, -1.0, 0.0]}
    - {name: C, position_m: [-0.02, 0.0, -0.08], axis: [0.0, 0.0, -1.0]}
    - {name: D, position_m: [-0.07, -0.01, 0.02], axis: [-1.0, 0.0, 0.0]}
  motion:
    position_m: [1.2832, 0.1, 1.2875]
    attitude_xyzw: [0.329302, -0.013723, 0.917678, 0.221898]
    velocity_m_s: [0.00033, -7e-05, -0.00071]
    spin_deg_s: [-7.5, 17.0, 12.0]
    center_of_mass_m: [-0.0052, 0.0005, -0.0096]
    inertia_kg_m2:
      - [0.042353, 0.008506, 0.00173]
      - [0.008506, 0.040461, 0.005999]
      - [0.00173, 0.005999, 0.038646]

world:
  backdrop: earth
  floor: false
  toward_sun: [-0.5, -0.55, 0.65]
  earth: {toward: [0.45, 0.0, -0.9], cloud_cover: 0.55}
