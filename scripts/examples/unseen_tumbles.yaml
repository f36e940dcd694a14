# Tumbles like those that train_policy.py learns from, but drawn with another seed. 50 are within reach.
format: 1
scenario: one-diode
seed: 3
trials: 57
