# Success against camera noise, from 0 to 64 grey levels, on the same 50 draws.
format: 1
scenario: random
trials: 50
sweep:
  camera.noise_gray: [0, 4, 8, 16, 32, 64]
