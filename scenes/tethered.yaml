# The keystone on a tether, which comes taut and gives it an impulse about every 5 s.
#
# Keys that are left out keep their defaults, which docs/reference/scenario.md lists.
format: 1

target:
  mesh: targets/keystone.obj
  diodes:
    - {name: A, position_m: [0.11476, 0.01623, -0.00552], axis: [0.97014, 0, 0.24254]}
    - {name: B, position_m: [0.01534, 0.08706, 0.00855], axis: [0, 0.94386, 0.33035]}
    - {name: C, position_m: [0.00659, 0.00473, -0.07], axis: [0, 0, -1]}
    - {name: D, position_m: [-0.11968, -0.03042, 0.00917], axis: [-0.99504, 0, 0.0995]}
  motion:                           # all hidden from the robot, which does not know that there is a tether
    kind: tethered
    position_m: [1.25, 0.05, 1.35]
    attitude_xyzw: [-0.2, -0.5, 0.3, 0.8]
    spin_deg_s: [-18, -9, 13]
    anchor_m: [1.25, 0, 2.2]        # the tether's fixed end, in the world
    attach_m: [0.0934, 0.062, 0.08] # its other end, in the mesh's frame: a corner
    slack_m: 0.05                   # how much longer it is than the distance between them at the start
    restitution: 1                  # the impulses lose no energy
    pull_m_s2: [0, 0, -0.006]       # a small constant acceleration away from the anchor

world:
  toward_sun: [-0.6, -0.6, 0.4]
