"""Studies: a scenario, its cases, its random draws and its sweep."""
