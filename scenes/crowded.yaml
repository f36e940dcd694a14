# The keystone behind three obstacles: a post, an overhead beam, and a pod that shuttles under the arm.
format: 1

obstacles:
  - {name: the post, shape: cylinder, radius_m: 0.04, length_m: 1.6, position_m: [0.85, -0.5, 0.8]}
  - {name: the beam, shape: box, size_m: [0.08, 1.6, 0.08], position_m: [0.85, 0.1, 1.95]}
  - name: the pod
    shape: superellipsoid
    size_m: [0.2, 0.28, 0.16]
    exponents: [0.5, 0.5]
    position_m: [0.85, 0.7, 0.95]
    path:
      - {t_s: 7, position_m: [0.85, -0.2, 0.95]}
      - {t_s: 14, position_m: [0.85, 0.7, 0.95]}
    repeat: true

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
    spin_deg_s: [-23.217, -8.975, 13.071]
    center_of_mass_m: [-0.0058, 0.0083, 0.0063]
    inertia_kg_m2:
      - [0.022276, -0.000772, 0.000874]
      - [-0.000772, 0.020656, 0.00582]
      - [0.000874, 0.00582, 0.011671]
