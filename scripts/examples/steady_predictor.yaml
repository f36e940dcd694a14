# rambo run tumble --agent scripts/examples/steady_predictor.yaml
format: 1
plugins:
  predictor:
    use: steady_predictor:SteadyPredictor
    options: {window_s: 1.0}
