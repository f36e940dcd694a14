"""The paper's low-level vision: edges, corners, and triples of joined corners."""
