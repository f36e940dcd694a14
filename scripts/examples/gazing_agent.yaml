# rambo run tumble --agent scripts/examples/gazing_agent.yaml
format: 1
plugins:
  agent:
    use: gazing_agent:GazingAgent
    options: {gain_per_s: 3.0}
