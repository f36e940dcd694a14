"""The physical checks that need more than one key."""
