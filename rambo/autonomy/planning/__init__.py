"""Which diode to light when, and the joint path that gets there."""
