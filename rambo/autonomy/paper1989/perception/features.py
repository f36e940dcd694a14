"""The paper's low-level vision from end to end."""

from dataclasses import dataclass

from rambo.autonomy.paper1989.perception.edges import Edges, Slopes, gradient_of, symmetric_nearest_neighbour, thinned
from rambo.autonomy.paper1989.perception.links import connections_of, crossings_of, on_edges, triples_of
from rambo.autonomy.paper1989.perception.sectors import Corners, corners_of
from rambo.autonomy.perception.corners import Sketch
from rambo.geometry.arrays import Image, Ints

_LEAST_STEP, _NOISE_SIGMAS = 2.0, 2.0  # an edge is a step of more than both, in grey levels and in the frame's noise
_MOST_TRIPLES = 400
_CROWDED = 40  # connections; more mean clutter, in which arms line up by chance and edges cross


@dataclass(frozen=True, slots=True, eq=False)
class Features:
    """What each step makes of a frame."""

    filtered: Image
    gradient: tuple[Slopes, Slopes]
    edges: Edges
    corners: Corners
    connections: Ints  # (S, 2) among the corners
    triples: Ints  # (N, 3) likewise, the reference corner first

    @property
    def sketch(self) -> Sketch:
        return Sketch(self.corners.points[self.connections], self.corners.points[self.triples])


def features_of(image: Image, noise: float) -> Features:
    filtered = symmetric_nearest_neighbour(image)
    gradient = gradient_of(filtered)
    least_step = max(_LEAST_STEP, _NOISE_SIGMAS * noise)
    edges = thinned(*gradient, least_step)
    corners = corners_of(edges)
    connections = connections_of(corners)
    if len(connections) > _CROWDED:
        connections = connections[~crossings_of(corners)[connections].any(1)]
        connections = connections[on_edges(corners.points[connections], gradient, least_step)]
    triples = triples_of(corners.points, connections)[:_MOST_TRIPLES]
    return Features(filtered, gradient, edges, corners, connections, triples)


def paper_sketch_of(image: Image, noise: float, rounded: bool = False) -> Sketch:
    """The paper makes no allowance for rounded edges."""
    return features_of(image, noise).sketch
