"""The paper's three searches for the order of the goals (§10)."""

import math

from rambo.autonomy.planning.order import OrderSearch

# One partial order is kept: the one whose last reach is the shortest.
GREEDY = OrderSearch(lambda done: None, lambda steps: (steps[-1].arrival_s, steps[-1].finish_s), math.inf)
EXHAUSTIVE = OrderSearch(lambda done: done)
BY_SUBSETS = OrderSearch(frozenset)  # forgets which goal was last, so it can miss the best order
