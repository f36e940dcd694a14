# The default agent, given the true pose for each frame. Its results are marked privileged.
format: 1
pose:
  estimator: oracle
