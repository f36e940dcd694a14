"""A simulated robot workcell: light diodes on a tumbling polyhedron, by camera alone."""
