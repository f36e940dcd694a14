"""Videos and image folders to frames."""
