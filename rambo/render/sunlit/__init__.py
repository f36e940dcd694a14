"""The per-pixel renderer: materials, shadows, the Earth, and a camera's response to real light."""
