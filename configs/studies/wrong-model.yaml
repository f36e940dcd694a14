# A world that is not as briefed, or a poor robot: each fault alone, in flat light and in sunlight, on the same draws.
# The robot may fail here, but should touch nothing, break no limit and not fire blindly.
format: 1
scenario: random
trials: 50
sweep:
  fault:
    variants:
      - {name: corners-2mm, set: {as_built.corner_mm: 2}}
      - {name: corners-3mm, set: {as_built.corner_mm: 3}}
      - {name: blur, set: {camera.exposure_s: 0.03, camera.rate_hz: 15}}
      - {name: 1-hz, set: {camera.rate_hz: 1}}
      - {name: 5-hz, set: {camera.rate_hz: 5}}
      - {name: latency, set: {camera.latency_s: 0.5}}
      - {name: back-light, set: {world.toward_sun: [1, 0, 0.1]}}
      - name: uncalibrated    # the errors of the scene `as-built`
        set:
          camera.exposure_s: 0.002
          as_built:
            {length_mm: 1, joint_zero_deg: 0.3, joint_axis_deg: 0.3, camera_mount_mm: 2, camera_mount_deg: 1,
             laser_mount_mm: 2, laser_mount_deg: 1, focal_percent: 2, center_px: 4, distortion: 0.02, corner_mm: 0.2,
             encoder_step_deg: 0.001, encoder_noise_deg: 0.0005}
      - {name: weak-motors, set: {arm.torque_limit_N_m: [120, 120, 50, 60, 60, 30]}}
      - {name: head-on, set: {target.motion.velocity_m_s: [-0.1, 0, 0], time_limit_s: 25}}
  light:
    variants:
      - {name: flat}
      - {name: sunlit, set: {camera.renderer: sunlit, target.finish: spacecraft, world.backdrop: earth}}
