# Success at catching against spin rate, from 20 to 100 deg/s, on the same 50 draws of the kind that `capture` lists.
format: 1
scenario: microsat
trials: 50
set: {task.capture.max_force_n: 20, task.capture.max_torque_n_m: 2, target.motion.mass_kg: 25}
vary:
  target.motion.position_m: {uniform: [[1.5, -0.12, 1.2], [1.7, 0.12, 1.42]]}
  target.motion.attitude_xyzw: attitude
  target.motion.velocity_m_s: {direction: [0, 0.003]}
  target.motion.spin_deg_s: {direction: [10, 40]}
  target.motion.center_of_mass_m: {direction: [0, 0.03]}
  target.motion.inertia_kg_m2: {inertia: [0.4, 1]}
  world.toward_sun: {direction: [1, 1], toward: [-1, 0, 0], within_deg: 90}
sweep:
  target.motion.spin_deg_s: {magnitude: [20, 40, 60, 80, 100]}
