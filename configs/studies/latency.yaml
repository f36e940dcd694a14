# Success against camera latency, from 0 to 2 s, on the same 50 draws.
format: 1
scenario: random
trials: 50
sweep:
  camera.latency_s: [0, 0.1, 0.25, 0.5, 1, 2]
