"""What the agent has to say of a world that is not as briefed."""

from rambo.interface import Concern


class Concerns:
    """One of each kind, with the time at which it was first raised and its latest words."""

    def __init__(self) -> None:
        self._by_kind: dict[str, Concern] = {}
        self.raised: tuple[Concern, ...] = ()  # the same object until it changes

    def note(self, t: float, kind: str, text: str) -> None:
        known = self._by_kind.get(kind)
        if known is None or known.text != text:
            self._by_kind[kind] = Concern(kind=kind, t_s=known.t_s if known else t, text=text)
            self.raised = tuple(self._by_kind.values())

    def withdraw(self, *kinds: str) -> None:
        self._by_kind = {kind: concern for kind, concern in self._by_kind.items() if kind not in kinds}
        self.raised = tuple(self._by_kind.values())
