"""Users' own estimators, predictors, planners, agents and renderers."""
