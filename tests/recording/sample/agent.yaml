format: 1
pose:
  estimator: oracle
  edge_spacing_px: 7.0
  confirm_s: 0.2
prediction:
  spin_drift_deg_s: 0.003
  velocity_drift_mm_s: 0.01
planning:
  horizon_s: 2.0
  period_s: 0.5
  speed_share: 0.92
  accel_share: 0.85
  cone_share: 0.65
  clearance_m: 0.02
