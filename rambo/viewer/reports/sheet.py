"""The two kinds of paper that a chart is drawn on: a report's page, and a journal's column."""

import contextlib
import io
import warnings
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import matplotlib as mpl
from matplotlib.figure import Figure

Chart = dict[str, bytes]  # by the file's suffix

INK, MUTED, RULE = "#1c2430", "#66707f", "#e3e7ed"
BLUE, ORANGE, GREEN, RED, PURPLE, TEAL = "#2563c9", "#e8801a", "#1a9a5c", "#d23b3b", "#8456c9", "#0e9aa7"
SERIES = (BLUE, ORANGE, GREEN, RED, PURPLE, TEAL)

_UNDATED = {"svg": {"Date": None, "Creator": None}, "pdf": {"CreationDate": None}}
_STYLE: dict[Any, Any] = {
    "text.parse_math": False,  # a name with two dollar signs is still a name
    "text.color": INK,
    "axes.prop_cycle": f"cycler(color={list(SERIES)})",
    "axes.edgecolor": "#aab2bf",
    "axes.titlelocation": "left",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.formatter.useoffset": False,
    "grid.color": RULE,
    "legend.frameon": False,
    "svg.fonttype": "none",  # text stays text, which a browser draws in any script
    "svg.hashsalt": "rambo",
    "pdf.fonttype": 42,  # publishers refuse Type 3
}


@dataclass(frozen=True)
class Sheet:
    width_in: float
    font_pt: float
    line_pt: float
    label_colour: str
    formats: tuple[str, ...]
    dpi: int  # of what is not drawn as vectors

    @contextlib.contextmanager
    def figure(self, height_in: float) -> Iterator[Figure]:
        """In our style, whatever the user's matplotlibrc says. Call `saved` before leaving the block.

        Text is never read as mathematics, so a logarithmic axis needs a plain formatter, such as "{x:g}".
        """
        sizes = {"font.size": self.font_pt, "axes.titlesize": self.font_pt + 1, "legend.fontsize": 0.9 * self.font_pt}
        colours = dict.fromkeys(("axes.labelcolor", "xtick.color", "ytick.color"), self.label_colour)
        style: dict[Any, Any] = _STYLE | sizes | colours | {"lines.linewidth": self.line_pt}
        with mpl.rc_context():
            mpl.rcdefaults()
            mpl.rcParams.update(style)
            yield Figure(figsize=(self.width_in, height_in), layout="constrained")

    def saved(self, figure: Figure) -> Chart:
        files = {suffix: io.BytesIO() for suffix in self.formats}
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Glyph .* missing from font|Matplotlib currently does not support")
            for suffix, file in files.items():
                figure.savefig(file, format=suffix, dpi=self.dpi, metadata=_UNDATED[suffix])
        return {suffix: file.getvalue() for suffix, file in files.items()}


PAGE = Sheet(width_in=10.4, font_pt=9.5, line_pt=1.3, label_colour=MUTED, formats=("svg",), dpi=150)
COLUMN = Sheet(width_in=3.5, font_pt=7, line_pt=0.9, label_colour=INK, formats=("pdf", "svg"), dpi=600)  # IEEE's
