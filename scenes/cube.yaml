# A cube: 24 poses look alike, and only the lenses tell them apart.
# Keys that are left out keep their defaults, which docs/reference/scenario.md lists.
format: 1

target:
  mesh: targets/cube.obj
  diodes:
    - {name: A, position_m: [0.09, 0.04, 0.015], axis: [1.0, 0.0, 0.0]}
    - {name: B, position_m: [-0.06, 0.09, 0.05], axis: [0.0, 1.0, 0.0]}
    - {name: C, position_m: [0.0, -0.025, 0.09], axis: [0.0, 0.0, 1.0]}
    - {name: D, position_m: [0.06, -0.09, 0.0], axis: [0.0, -1.0, 0.0]}
  motion:
    position_m: [1.2692, -0.0813, 1.4261]
    attitude_xyzw: [0.174504, 0.705274, 0.566901, -0.38828]
    velocity_m_s: [-0.00197, -0.00188, -0.00094]
    spin_deg_s: [-5.985, 4.412, -32.264]
    center_of_mass_m: [-0.0017, -0.0001, -0.0005]
    inertia_kg_m2:
      - [0.026668, 0.003518, 0.005543]
      - [0.003518, 0.019441, -0.003742]
      - [0.005543, -0.003742, 0.0233]

world:
  toward_sun: [-0.67, 0.728, 0.144]
