"""Users' own estimators, predictors, planners and agents."""
