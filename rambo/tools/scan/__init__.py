"""`rambo scan`: the shape and motion of an unknown body, from footage."""
