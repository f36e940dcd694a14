"""When the laser may fire, and what each dwell shows. No dwell begins whose failure would exceed the stray budget."""

import math

from rambo.autonomy.control.trigger import NO_DOUBT, Trigger
from rambo.autonomy.integrity.labels import Labels
from rambo.autonomy.integrity.monitor import Monitor
from rambo.autonomy.integrity.stray import OVERDUE_S
from rambo.autonomy.pose.manager import TrackManager
from rambo.geometry import Floats
from rambo.interface import Briefing, Diode

LEAD_S = 0.4  # with nothing in doubt, a dwell may begin this long before its hold
_PATIENCE_S = 0.3  # in doubt, a dwell may go on so much longer, since the beam may have come onto the lens late
_BROKEN_SHARE = 0.25  # of a dwell that is broken off in doubt, the part that is counted once the beam has lit a diode


class FireControl:
    def __init__(self, briefing: Briefing, trigger_sigmas: float, tracker: TrackManager, monitor: Monitor) -> None:
        self._task, self._step_s, self._tracker, self._monitor = briefing.task, briefing.step_s, tracker, monitor
        self._sigmas, self._stray = trigger_sigmas, monitor.stray
        self._labels, self._lit = Labels(briefing), frozenset[str]()
        self._trigger: Trigger | None = None
        self._aimed: Diode | None = None  # the lens that the laser was last armed for
        self._fired_s = 0.0  # in this dwell

    @property
    def is_firing(self) -> bool:
        return self._fired_s > 0

    def fires(self, q: Floats, X_DB: Floats) -> bool:
        """Call at every step."""
        if self._trigger and self._trigger.fires(q, X_DB, self.is_firing):
            self._fired_s += self._step_s
        else:
            self._break_off()
        return self.is_firing

    def arm(self, t: float, diode: Diode | None, hold_s: float, X_DB: Floats, covariance: Floats) -> None:
        """For the coming steps. `diode` is the goal in hand, if that is one, and its hold begins at `hold_s`."""
        monitor, self._trigger = self._monitor, None
        if diode is None or (self._aimed and self._aimed.name != diode.name):
            self._break_off()
        if diode is None or t < hold_s - (0.0 if monitor.is_in_doubt and not self.is_firing else LEAD_S):
            return
        self._aimed, doubt = diode, NO_DOUBT if self.is_firing else monitor.doubt(t, diode.name)
        if doubt and self._is_agreed_on(diode):
            self._trigger = Trigger(monitor.arm, self._task, monitor.lens(diode), X_DB, covariance, self._sigmas, doubt)

    def check_dwell(self, t: float, lit: frozenset[str], is_struck: bool) -> None:
        """Learn from a dwell that has lit a diode, or should have: which lens is which, and where the beam points."""
        diode, trigger, monitor = self._aimed, self._trigger, self._monitor
        before, self._lit = self._lit, lit
        if is_struck and self.is_firing and not monitor.is_in_doubt:  # a dwell that an impulse breaks says nothing
            self._fired_s = self._step_s
        if not (diode and trigger and self.is_firing):
            return
        extra_s, newly_lit = self._fired_s - self._stray.dwells_s[diode.name], min(lit - before, default=None)
        patience_s = min(self._stray.spare_s(diode.name, doubts_beam=True), _PATIENCE_S) * monitor.is_in_doubt
        if not (newly_lit or extra_s > max(OVERDUE_S, patience_s)):
            return
        lightable = [name for name in self._task.names if name not in before][: 1 if self._task.ordered else None]
        if X_BB := self._labels.correction(diode, lightable, newly_lit):
            self._tracker.relabel(X_BB)
            monitor.begin_track()
        elif newly_lit:
            self._stray.counted_s += max(extra_s, 0.0) * monitor.is_in_doubt
            monitor.dwelt(t - self._fired_s / 2, diode, True, trigger.range_m)
        else:
            self._stray.counted_s += self._fired_s
            monitor.dwelt(t - self._fired_s / 2, diode, False, trigger.range_m)
            monitor.concerns.note(t, "missed", f"a whole dwell did not light diode {diode.name}")
        self._fired_s = 0.0

    def caught_nothing(self, t: float) -> None:
        """The handle may be elsewhere, on a target that looks the same after a turn, or nearly so."""
        monitor = self._monitor
        monitor.concerns.note(t, "caught_nothing", "the jaws closed, and did not latch")
        if self._tracker.confirmed and (X_BB := self._labels.next_guess()):
            self._tracker.relabel(X_BB)
        else:
            monitor.looks.is_wanted |= monitor.is_enabled
        monitor.begin_track()

    def goals_left(self, t: float) -> list[str]:
        """The names of those that are not done, and not given up for the budget."""
        names, monitor, stray = [name for name in self._task.names if name not in self._lit], self._monitor, self._stray
        left = stray.affordable(names, monitor.doubts_beam) if monitor.is_enabled else names
        if left != names:
            spent = f"{stray.spent_s(monitor.doubts_beam):.2f} s of beam may have strayed"
            text = f"held fire: {spent}, and agent.integrity.stray_budget_s is {stray.budget_s:g}"
            monitor.concerns.note(t, "held_fire", text)
        return left

    def _is_agreed_on(self, diode: Diode) -> bool:
        """Whether every hypothesis puts its lens in one place."""
        rivals = [self._tracker.confirmed, *self._tracker.tentative] if self._tracker.tentative else []
        places = [each.motion.pose()[0].apply(diode.p_BD) for each in rivals if each]
        return all(math.dist(place, places[0]) < self._task.lens_radius_m / 2 for place in places)

    def _break_off(self) -> None:
        if self._fired_s and not self._monitor.has_lit:
            self._stray.unproven_s += self._fired_s
        if self._fired_s and self._monitor.is_in_doubt and (self._monitor.has_lit or not self._monitor.doubts_beam):
            self._stray.counted_s += _BROKEN_SHARE * self._fired_s
        self._fired_s = 0.0
