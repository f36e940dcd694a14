# rambo batch scripts/examples/unseen_tumbles.yaml --agent scripts/examples/learnt_policy.yaml
format: 1
plugins:
  agent:
    use: learnt_policy:LearntPolicy
