# rambo run tumble --agent scripts/examples/pursuit_planner.yaml
format: 1
plugins:
  planner:
    use: pursuit_planner:PursuitPlanner
    options: {range_m: 0.4}
