"""The parts of an error message that say what was found and what would have been right."""

import difflib
import json
from collections.abc import Iterable

_LONGEST_QUOTE = 60
_MOST_NAMES = 12


def quoted(value: object) -> str:
    """On one line, and short however long the value."""
    text = str(value)
    return json.dumps(text if len(text) <= _LONGEST_QUOTE else text[:_LONGEST_QUOTE] + "...", ensure_ascii=False)


def closest(wrong: str, valid: Iterable[str]) -> str | None:
    """The name that was probably meant: a near spelling, or the same word with its unit."""
    names = {name.casefold(): name for name in valid}
    word = wrong[:200].casefold()
    near = [name for name in names if name == word or name.startswith(word + "_")]
    near = near or difflib.get_close_matches(word, names, n=1, cutoff=0.75)
    return names[near[0]] if near else None


def choices(wrong: str, valid: Iterable[str]) -> str:
    names = list(valid)
    if not names:
        return "there is none to choose from"
    shown = names if len(names) <= _MOST_NAMES else [*names[:3], "...", names[-1]]
    guess = closest(wrong, names) if len(names) > 3 else None
    return (f"did you mean {guess}? Choose" if guess else "choose") + f" from {', '.join(shown)}"
