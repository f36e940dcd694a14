# Finds and tracks the target by camera alone, with every setting at its default.
format: 1
