"""What `rambo new` does: from a part, and perhaps an arm, to a scenario that can be won."""
