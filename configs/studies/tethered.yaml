# The draws of `random`, each on the tether of the scene `tethered`: an impulse about every 5 s.
format: 1
scenario: random
trials: 100
set:
  target.motion.kind: tethered
  target.motion.anchor_m: [1.25, 0, 2.2]
  target.motion.attach_m: [0.0934, 0.062, 0.08]
  target.motion.slack_m: 0.05
  target.motion.restitution: 1
  target.motion.pull_m_s2: [0, 0, -0.006]
