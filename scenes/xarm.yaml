# The six-joint UFACTORY xArm that comes with PyBullet, facing the keystone. Its gripper is held open.
format: 1

arm:
  model: xarm
  base: {position_m: [0, 0, 0.75]}
  start_deg: [0, -40, -15, 0, -45, 0]

target:
  mesh: targets/keystone.obj
  diodes:
    - {name: A, position_m: [0.11476, 0.01623, -0.00552], axis: [0.97014, 0, 0.24254]}
    - {name: B, position_m: [0.01534, 0.08706, 0.00855], axis: [0, 0.94386, 0.33035]}
    - {name: C, position_m: [0.00659, 0.00473, -0.07], axis: [0, 0, -1]}
    - {name: D, position_m: [-0.11968, -0.03042, 0.00917], axis: [-0.99504, 0, 0.0995]}
  motion:
    position_m: [0.85, 0, 1.45]
    spin_deg_s: [-14, -9, 11]
