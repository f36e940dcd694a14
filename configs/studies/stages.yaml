# The default agent on `steady`, with one stage at a time swapped for its 1989 original.
format: 1
scenario: steady
sweep:
  swapped:
    variants:
      - {name: none, set: {agent.pose.estimator: vision}}
      - {name: corners, set: {agent.perception.method: paper}}
      - {name: pose, set: {agent.pose.estimator: paper}}
      - {name: polynomial, set: {agent.prediction.method: polynomial}}
      - {name: screw, set: {agent.prediction.method: screw}}
      - {name: cubic-sweep, set: {agent.planning.reach: cubic}}
      - {name: blend-sweep, set: {agent.planning.reach: blend}}
      - {name: cubic-linear, set: {agent.planning.reach: cubic, agent.planning.duration: linear}}
      - {name: greedy, set: {agent.planning.order: greedy}}
      - {name: paper-order, set: {agent.planning.order: paper}}
