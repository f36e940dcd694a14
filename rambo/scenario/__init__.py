"""What a scenario or a study may say, and the checked scene that it describes."""
