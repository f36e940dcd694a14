"""When the arm should back off and roll its camera: a move that is known, and so tests the model."""

_MOST_TESTS = 4
_BLIND_S, _BLIND_AIMING_S = 2.5, 0.3  # with no pose for so long, the view may be too close to track by


class Looks:
    def __init__(self) -> None:
        self.is_wanted = self.is_under_way = False
        self.tests = 0  # looks that were asked for by the calibration
        self._patient_until_s = 0.0

    @property
    def is_idle(self) -> bool:
        return not (self.is_wanted or self.is_under_way)

    def follow(self, is_looking: bool) -> bool:
        """Take note of what the arm is doing; True where a look has just ended."""
        has_ended, self.is_under_way = self.is_under_way and not is_looking, is_looking
        self.is_wanted &= not is_looking
        return has_ended

    def ask_if_blind(self, t: float, blind_from_s: float, is_aiming: bool) -> None:
        if t > max(blind_from_s, self._patient_until_s) + (_BLIND_AIMING_S if is_aiming else _BLIND_S):
            self.is_wanted, self._patient_until_s = True, t + _BLIND_S

    def ask_for_test(self) -> bool:
        """False once enough have been made."""
        if self.tests == _MOST_TESTS:
            return False
        self.is_wanted, self.tests = True, self.tests + 1
        return True
