# The 1989 system's own regime: a slow tumble, a wide lens and a wide cone. Run it with --agent paper.
format: 1
scenario: random
seed: 1
trials: 50
set: {task.lens_radius_m: 0.02, task.acceptance_deg: 10, time_limit_s: 180}
vary:
  target.motion.spin_deg_s: {direction: [2, 8]}
  target.motion.velocity_m_s: {direction: [0, 0.0005]}
