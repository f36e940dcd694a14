# A new arm and a new tumble for each trial, drawn as `steady` and `random` draw them, hopeless ones included.
# Compare it with `--calibration auto`, and with a perfect arm: `--set as_built={} --set camera.exposure_s=0`.
format: 1
scenario: as-built
seed: 0
trials: 100
vary:
  target.motion.position_m: {uniform: [[1.17, -0.12, 1.25], [1.33, 0.12, 1.45]]}
  target.motion.attitude_xyzw: attitude
  target.motion.velocity_m_s: {direction: [0, 0.003]}
  target.motion.spin_deg_s: {direction: [10, 30]}
  target.motion.center_of_mass_m: {direction: [0, 0.015]}
  target.motion.inertia_kg_m2: {inertia: [0.01, 0.05]}
  world.toward_sun: {direction: [1, 1], toward: [-1, 0, 0], within_deg: 90}
