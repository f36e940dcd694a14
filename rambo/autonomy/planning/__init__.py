"""Which goal to visit when, and the joint trajectory that intercepts it. See docs/how-it-works/planning.md."""
