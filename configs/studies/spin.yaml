# Success against spin rate, from 10 to 150 deg/s, on the same 50 draws.
format: 1
scenario: random
trials: 50
sweep:
  target.motion.spin_deg_s: {magnitude: [10, 30, 60, 90, 105, 120, 135, 150]}
