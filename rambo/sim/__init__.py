"""The simulated cell: arm, target, camera and diodes, and the rules that end a run."""
