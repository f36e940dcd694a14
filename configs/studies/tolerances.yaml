# Which tolerance costs the most success: each of the `as-built` scene's alone, on the same draws.
# A batch ranks the levels of a sweep called `tolerance` against its first.
format: 1
scenario: random
trials: 50
sweep:
  tolerance:
    variants:
      - {name: none}
      - {name: lengths, set: {as_built.length_mm: 1}}
      - {name: joint-zeros, set: {as_built.joint_zero_deg: 0.3}}
      - {name: joint-axes, set: {as_built.joint_axis_deg: 0.3}}
      - {name: camera-mount, set: {as_built.camera_mount_mm: 2, as_built.camera_mount_deg: 1}}
      - {name: laser-mount, set: {as_built.laser_mount_mm: 2, as_built.laser_mount_deg: 1}}
      - {name: focal-length, set: {as_built.focal_percent: 2}}
      - {name: center, set: {as_built.center_px: 4}}
      - {name: distortion, set: {as_built.distortion: 0.02}}
      - {name: corners, set: {as_built.corner_mm: 0.2}}
      - {name: encoders, set: {as_built.encoder_step_deg: 0.001, as_built.encoder_noise_deg: 0.0005}}
      - {name: blur, set: {camera.exposure_s: 0.002}}
