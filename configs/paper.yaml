# The 1989 system: every stage is the paper's own. docs/paper1989.md says which parts had to be reconstructed.
format: 1
perception:
  method: paper
pose:
  estimator: paper
  period_s: 0.2       # the Connection Machine managed one pose a second; for that, set period_s and latency_s to 1
prediction:
  method: polynomial
  degree: 2
  window_s: 12
planning:
  reach: cubic
  duration: sweep
  order: paper
  period_s: 0         # a new plan at each new pose
  horizon_s: 10
  # The rest suit poses that are good to a few degrees and need whole edges in view.
  learn_s: 6
  view_scale: 1.2
  near_share: 0.55
  far_share: 0.8      # paraperspective puts a near face about 30 mm too near
  cone_share: 0.65
  speed_share: 0.92
  accel_share: 0.85
  clearance_m: 0.05
  clearance_sigmas: 0
control:
  trigger_sigmas: 0   # the paper does not estimate its own error
integrity:
  enabled: false      # nor does it test its model
