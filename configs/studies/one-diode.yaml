# One diode on a slow tumble: the task of the Gymnasium environment RamboDiode-v0. The lens and the cone are the usual.
format: 1
scenario: random
seed: 2
trials: 2000
set: {task.diodes: [A], time_limit_s: 60}
vary:
  target.motion.spin_deg_s: {direction: [2, 8]}
  target.motion.velocity_m_s: {direction: [0, 0.0005]}
