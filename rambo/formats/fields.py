"""The kinds of value that a scenario's keys take."""

import math
import unicodedata
from collections import Counter
from collections.abc import Iterable
from typing import Annotated, Any, Literal

import numpy as np
from pydantic import AfterValidator, BaseModel, ConfigDict, Field, SerializerFunctionWrapHandler, model_serializer

from rambo.errors import InputError
from rambo.formats.hints import choices, quoted

LARGEST = 1e9  # of a number that has no limit of its own
MAX_DURATION_S = 3600
MAX_SIDE_PX = 4096

Units = Literal["m", "cm", "mm", "um", "in", "ft"]
METRES_PER: dict[Units, float] = {"m": 1.0, "cm": 0.01, "mm": 0.001, "um": 1e-6, "in": 0.0254, "ft": 0.3048}

Number = Annotated[float, Field(ge=-LARGEST, le=LARGEST)]
Positive = Annotated[float, Field(gt=0, le=LARGEST)]
Vector = tuple[Number, Number, Number]
Matrix = tuple[Vector, Vector, Vector]
Coordinate = Annotated[float, Field(ge=-1000, le=1000)]
Point = tuple[Coordinate, Coordinate, Coordinate]
Spin = Annotated[float, Field(ge=-3600, le=3600)]
Dwell = Annotated[float, Field(gt=0, le=MAX_DURATION_S)]
Heading = Annotated[float, Field(ge=-360, le=360)]
Extent = Annotated[float, Field(ge=0, le=1000)]
TableSide = Annotated[float, Field(ge=0.25, le=10)]
Seed = Annotated[int, Field(ge=0, lt=2**63)]
Side = Annotated[int, Field(ge=16, le=MAX_SIDE_PX)]


def _not_zero(vector: tuple[float, ...]) -> tuple[float, ...]:
    if math.hypot(*vector) < 1e-9:
        raise ValueError("must not be all zeros")
    return vector


def _normalised(vector: tuple[float, ...]) -> tuple[float, ...]:
    """One that is already of unit length keeps every bit, so that a saved scenario reads back the same."""
    length = math.hypot(*_not_zero(vector))
    return vector if abs(length - 1) < 1e-14 else tuple(x / length for x in vector)


def _rising(interval: tuple[float, float]) -> tuple[float, float]:
    if not 0 <= interval[0] < interval[1]:
        raise ValueError(f"must be [from, to] with 0 <= from < to, not [{interval[0]:g}, {interval[1]:g}]")
    return interval


def _possible_inertia(rows: Matrix) -> Matrix:
    inertia = np.array(rows)
    if np.abs(inertia - inertia.T).max() > 1e-6 * np.abs(inertia).max():
        raise ValueError("an inertia tensor must be symmetric")
    small, middle, large = np.linalg.eigvalsh(inertia)
    moments = f"no body has the principal moments of inertia {small:.4g}, {middle:.4g}, {large:.4g}"
    if small <= max(1e-9 * large, 1e-30):
        raise ValueError(f"{moments}: all must be positive")
    if large > (small + middle) * 1.001:  # a flat plate is on the boundary, and its figures are rounded
        raise ValueError(f"{moments}: the largest cannot exceed the sum of the other two")
    return rows


def _readable(name: str) -> str:
    """In one spelling, since macOS stores an accent apart from its letter."""
    if not name.strip() or len(name) > 100 or any(unicodedata.category(c) in ("Cc", "Cs", "Zl", "Zp") for c in name):
        raise ValueError(f"a name is 1 to 100 printable characters, not {quoted(name)}")
    return unicodedata.normalize("NFC", name)


def units_named(text: str) -> Units:
    """The value of --units, in any case."""
    if known := next((name for name in METRES_PER if name == text.lower()), None):
        return known
    raise InputError(f"unknown value {quoted(text)}; {choices(text, METRES_PER)}", key="--units")


def repeated(names: Iterable[str]) -> str | None:
    return next((name for name, count in Counter(names).items() if count > 1), None)


Name = Annotated[str, AfterValidator(_readable)]
Direction = Annotated[Vector, AfterValidator(_not_zero)]
Attitude = Annotated[tuple[Number, Number, Number, Number], AfterValidator(_normalised)]
Inertia = Annotated[Matrix, AfterValidator(_possible_inertia)]
Interval = Annotated[tuple[Number, Number], AfterValidator(_rising)]


class Section(BaseModel):
    """A mapping in a file. The docstring under each field describes that key, for editors and docs/reference/."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    @model_serializer(mode="wrap")
    def _stated_keys(self, dump: SerializerFunctionWrapHandler) -> dict[str, Any]:
        """What is left out stays out: a diode with no dwell of its own still follows `task.dwell_s` once saved."""
        return {key: value for key, value in dump(self).items() if value is not None}


class Document(Section):
    """The top level of a file."""

    format: Literal[1] = 1
    """The version of this file format."""
