"""`rambo track`: poses from recorded footage."""
