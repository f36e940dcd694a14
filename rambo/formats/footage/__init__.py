"""Videos and images to grey frames."""
