"""The paper's reaches: curves in the tool's location and direction."""
