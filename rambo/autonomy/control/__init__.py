"""From a joint path to commands that keep within the arm's limits."""
