# The seven-joint KUKA iiwa that comes with PyBullet, on a bench-high mount, facing the keystone.
format: 1

arm:
  model: iiwa
  base: {position_m: [0, 0, 0.75]}
  start_deg: [0, -50, 0, -112, 0, 42, 0]
  speed_limit_deg_s: [98, 98, 100, 130, 140, 180, 180]   # the maker's figures for the LBR iiwa 7; its URDF allows 573

target:
  mesh: targets/keystone.obj
  diodes:
    - {name: A, position_m: [0.11476, 0.01623, -0.00552], axis: [0.97014, 0, 0.24254]}
    - {name: B, position_m: [0.01534, 0.08706, 0.00855], axis: [0, 0.94386, 0.33035]}
    - {name: C, position_m: [0.00659, 0.00473, -0.07], axis: [0, 0, -1]}
    - {name: D, position_m: [-0.11968, -0.03042, 0.00917], axis: [-0.99504, 0, 0.0995]}
  motion:
    position_m: [0.9, 0, 1.3]
    spin_deg_s: [-14, -9, 11]
