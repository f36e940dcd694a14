# A rocket stage: its outline slides over curves, and only small fittings show its roll.
# Keys that are left out keep their defaults, which docs/reference/scenario.md lists.
format: 1

target:
  mesh: targets/stage.obj
  diodes:
    - {name: A, position_m: [0.085, 0.0, 0.03], axis: [1.0, 0.0, 0.0]}
    - {name: B, position_m: [0.0, 0.078, -0.03], axis: [0.0, 1.0, 0.0]}
    - {name: C, position_m: [0.0, -0.078, 0.05], axis: [0.0, -1.0, 0.0]}
    - {name: D, position_m: [0.0, 0.0, 0.11464], axis: [0.0, 0.0, 1.0]}
  motion:
    position_m: [1.2025, 0.0319, 1.3465]
    attitude_xyzw: [-0.152888, 0.005886, 0.691624, -0.705866]
    velocity_m_s: [-0.00011, 0.00106, 0.00032]
    spin_deg_s: [36.776, -7.417, 11.301]
    center_of_mass_m: [-0.0031, -0.0074, -0.0062]
    inertia_kg_m2:
      - [0.038769, -0.0009, 0.000388]
      - [-0.0009, 0.030243, 0.004285]
      - [0.000388, 0.004285, 0.034075]

world:
  toward_sun: [-0.786, -0.475, -0.396]
