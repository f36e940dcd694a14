"""Parts as CAD exports them."""

import numpy as np
import trimesh

from rambo.geometry import Polyhedron

SIZES = np.array([0.22, 0.15, 0.11])
CORNERS = (np.indices((2, 2, 2)).reshape(3, -1).T - 0.5) * SIZES


def rounded_block(tool):
    """Its edges take the shape of the tool: a ball leaves fillets, and an octahedron chamfers."""
    reach = tool.vertices.max()
    return trimesh.convex.convex_hull((CORNERS - reach * np.sign(CORNERS) + tool.vertices[:, None]).reshape(-1, 3))


def boss(x, y, z):
    """A short tube that stands out of the top or the bottom."""
    return trimesh.creation.annulus(0.012, 0.022, 0.03, sections=360).apply_translation([x, y, z * SIZES[2] / 2])


def polyhedron(solid):
    return Polyhedron(np.array(solid.vertices), np.array(solid.faces))


FILLETED = rounded_block(trimesh.creation.icosphere(4, 0.006))
CHAMFERED = rounded_block(trimesh.convex.convex_hull(0.002 * np.vstack([np.eye(3), -np.eye(3)])))
