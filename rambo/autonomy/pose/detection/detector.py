"""The target in a frame that may hold anything, from its shape alone.

Each method proposes poses, the cheapest first, and the tracker fits and scores them, until one is certain.
"""

import itertools
import math
from collections.abc import Callable, Iterable, Iterator
from functools import cache, cached_property

import numpy as np

from rambo.autonomy.perception.corners import Sketcher, loose_sketch_of
from rambo.autonomy.perception.ellipses import ellipses_of
from rambo.autonomy.perception.picture import Pyramid
from rambo.autonomy.perception.saliency import Circle, Edgels, edgels_of, salient_circles, smooth_circles
from rambo.autonomy.pose.detection.rings import ring_poses
from rambo.autonomy.pose.detection.templates import TemplateMatcher
from rambo.autonomy.pose.detection.votes import Voter, voting_edges
from rambo.autonomy.pose.duplicates import SAME_FIT, SAME_PROPOSAL
from rambo.autonomy.pose.judge import CERTAIN_SCORE, SCORE_MARGIN
from rambo.autonomy.pose.refinement import CLEAN, Fit
from rambo.autonomy.pose.tracker import NO_TWINS, Tracker, ranked
from rambo.geometry import Floats, Pinhole, Pose
from rambo.geometry.symmetry import corner_symmetries, half_turns
from rambo.geometry.wireframe import is_simple

_WORKING_SIDE_PX = 900  # a longer frame is halved
_TEMPLATE_RADIUS_PX = 80  # and for templates, a salient circle is made from this large to twice as large
_CLUSTERS, _FIRST_PAIRINGS, _PAIRINGS, _MOST_TRIANGLES = 20, 24_000, 60_000, 3000  # of votes
_TEMPLATES, _PROPOSALS, _MOST_PROPOSALS = 1500, 50, 200  # the best matches, and those fitted at first and in the end
_ELLIPSES, _CIRCLES, _ROLLS = 4, 4, 36
_FINALISTS, _PROMISING, _PROMISING_SHARE = 3, 10.0, 0.6  # a score worth exploring, and its share of the best so far
_QUICK = 2  # how many sets of proposals are tried in a search that is not thorough
_MARGIN = 25.0  # a pose this far behind the best is ruled out


class Detector:
    def __init__(self, tracker: Tracker, pinhole: Pinhole, sketcher: Sketcher) -> None:
        self._tracker, self._model, self._sketcher = tracker, (model := tracker.model), sketcher
        self._level = max(0, math.ceil(math.log2(max(pinhole[:2]) / _WORKING_SIDE_PX)))
        wireframe, axis = model.shape.wireframe, model.axis
        voting, self._rounded = voting_edges(wireframe, model.shape.is_open), not is_simple(wireframe)
        self._voter = Voter(voting, symmetries := corner_symmetries(voting))
        rolls = [axis.turn(math.tau * k / _ROLLS) for k in range(1, _ROLLS)] if axis else []
        self._twins = np.array([X_BB.matrix for X_BB in symmetries + rolls])  # turns that leave most edges in place
        self._flips = np.array([X_BB.matrix for X_BB in half_turns(wireframe)])  # and that may leave many

    def fits(self, pyramid: Pyramid, is_thorough: bool) -> list[Fit]:
        """The poses that the frame does not rule out, the best first, with one of each set that look the same."""
        fits: list[Fit] = []
        methods = self._proposals(pyramid, lambda: any(fit.verdict.score > _PROMISING for fit in fits))
        for proposals in itertools.islice(methods, None if is_thorough else _QUICK):
            fresh = self._in_frame(self._tracker.best_of(pyramid, proposals, self._twins, _FINALISTS))
            best = fits[0].verdict.score if fits else 0.0
            if fresh and fresh[0].verdict.score > max(_PROMISING, _PROMISING_SHARE * best):
                is_new = not (fits and SAME_FIT.near(fits[0].X_CB[None], fresh[0].X_CB @ self._twins)[0])
                fresh += self._in_frame(self._explored(pyramid, fresh[0])) if is_new else []
            fits = ranked(fits + fresh)
            if self.is_settled(fits):
                break
        fits = [fit for fit in fits if _is_near(fit, fits[0])]
        may_be_alike = len(self.symmetries) > 1 or not self._model.axis  # or else they are dozens of distinct rolls
        kept: list[Fit] = []
        for k in SAME_FIT.distinct(np.array([fit.X_CB for fit in fits]), NO_TWINS, len(fits)):
            X_BC = Pose(fits[k].X_CB).inverse()
            if not (may_be_alike and any(self._model.unchanged_by(X_BC @ Pose(other.X_CB)) for other in kept)):
                kept.append(fits[k])
        return kept

    def is_settled(self, fits: list[Fit]) -> bool:
        """Whether the first is certain. A plain outline, as a rock's is, must also fit no other pose as well."""
        if not (fits and (best := fits[0]).verdict.is_certain):
            return False
        level = np.array([fit.X_CB for fit in fits if fit.verdict.score > best.verdict.score - SCORE_MARGIN])
        return best.verdict.score > CERTAIN_SCORE or bool(SAME_PROPOSAL.near(level, best.X_CB @ self._twins).all())

    @cached_property
    def symmetries(self) -> Floats:
        """The twins that neither the shape's details nor its lenses tell apart, the identity first."""
        return self._twins[[k == 0 or self._model.unchanged_by(Pose(X_BB)) for k, X_BB in enumerate(self._twins)]]

    def _in_frame(self, fits: list[Fit]) -> list[Fit]:
        return [fit for fit in fits if self._tracker.is_in_frame(fit.X_CB)]

    def _proposals(self, pyramid: Pyramid, has_lead: Callable[[], bool]) -> Iterator[Floats]:
        image, noise, pinhole = pyramid[self._level]
        edgels, can_vote = cache(lambda level: edgels_of(*pyramid[level][:2])), len(self._voter.triangles) > 0
        if can_vote and not self._rounded:
            yield self._voter.clusters(self._sketcher(image, noise, False), pinhole, _FIRST_PAIRINGS, _CLUSTERS)
        groups, matches = salient_circles(edgels(self._level), pinhole[:2]), list[Floats]()

        def by_templates(count: int, groups: Iterable[list[Circle]] = groups) -> Iterator[Floats]:
            for group in itertools.islice(groups, count):
                matches.extend(fresh := [self._matched(pyramid, edgels, circle) for circle in group])
                yield np.vstack(
                    [X[SAME_PROPOSAL.distinct(X[: _TEMPLATES // 3], self._twins, _PROPOSALS)] for X in fresh]
                )

        yield from by_templates(2)
        if not matches:
            return
        if (axis := self._model.axis) and len(axis.circles):
            conics = ellipses_of(edgels(self._level), pinhole[:2], _ELLIPSES)
            yield ring_poses(conics, pinhole, axis, axis.circles[:_CIRCLES])
        if can_vote:
            yield self._voter.clusters(self._sketcher(image, noise, True), pinhole, _PAIRINGS, _CLUSTERS)
        yield from by_templates(2)
        yield from by_templates(2, () if has_lead() else ([circle] for circle in smooth_circles(image, noise)))
        if can_vote:
            sketch = loose_sketch_of(image, noise, 1, _MOST_TRIANGLES)
            yield self._voter.clusters(sketch, pinhole, _PAIRINGS, 2 * _CLUSTERS)
        for X_CB in matches[:2]:
            yield X_CB[SAME_PROPOSAL.distinct(X_CB, self._twins, _MOST_PROPOSALS)[_PROPOSALS:]]

    @cached_property
    def _templates(self) -> TemplateMatcher:
        return TemplateMatcher(self._tracker.viewpoints, self._model.radius)

    def _matched(self, pyramid: Pyramid, edgels: Callable[[int], Edgels], circle: Circle) -> Floats:
        level = max(0, self._level + math.floor(math.log2(circle.radius / _TEMPLATE_RADIUS_PX)))
        pinhole = pyramid[level].pinhole
        scale = pinhole.fx / pyramid[self._level].pinhole.fx
        circle = Circle((circle.centre + 0.5) * scale - 0.5, circle.radius * scale)
        return self._templates.poses(edgels(level), pinhole, circle, _TEMPLATES)

    def _explored(self, pyramid: Pyramid, fit: Fit) -> list[Fit]:
        """The best poses near it, end for end, and among its twins."""
        tracker = self._tracker
        fits = [fit := tracker.polished(pyramid, fit)]
        if fit.verdict.support > 0:
            flipped = tracker.best_of(pyramid, fit.X_CB @ self._flips, NO_TWINS, 2)
            fits = ranked(fits + [tracker.polished(pyramid, each) for each in flipped if _is_near(each, fit)])
            twins = [fits[0].X_CB @ X_BB for X_BB in self._distinguishable]
            tried = ranked([tracker.refined(pyramid, X_CB, 2.0, CLEAN, most_passes=1) for X_CB in twins])
            fits = ranked(
                fits + [tracker.refined(pyramid, each.X_CB, 1.0) for each in tried if _is_near(each, tried[0])]
            )
        return fits if fits[0] is fit else [*fits, tracker.polished(pyramid, fits[0])]

    @cached_property
    def _distinguishable(self) -> Floats:
        """One twin for each set that differ only by symmetries, less the first set."""
        kept = self._twins[:1]
        for X_BB in self._twins:
            if np.abs((kept[:, None] @ self.symmetries - X_BB)[..., :3, :3]).max((2, 3)).min() > 0.05:
                kept = np.vstack([kept, X_BB[None]])
        return kept[1:]


def _is_near(fit: Fit, best: Fit) -> bool:
    return fit.verdict.score > best.verdict.score - _MARGIN
