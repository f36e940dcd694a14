# rambo run tumble --agent scripts/examples/silhouette_estimator.yaml
format: 1
plugins:
  estimator:
    use: silhouette_estimator:SilhouetteEstimator
    options: {threshold: 40}
