"""The keys of a scenario, in the file's own units."""
