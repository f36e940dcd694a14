"""What every HTML report shares: templates that escape their values, and charts as inline images.

A template in `templates/` extends `base.html`, and fills its blocks `title`, `body` and, if it likes, `style`.
"""

import base64
import contextlib
import io
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import jinja2
import matplotlib as mpl
from matplotlib.figure import Figure

from rambo.formats.atomic import write_atomically

INK, MUTED, RULE = "#1c2430", "#66707f", "#e3e7ed"
BLUE, ORANGE, GREEN, RED, PURPLE, TEAL = "#2563c9", "#e8801a", "#1a9a5c", "#d23b3b", "#8456c9", "#0e9aa7"
SERIES = (BLUE, ORANGE, GREEN, RED, PURPLE, TEAL)
WIDTH_IN = 10.4  # of a chart that spans the page

_TEMPLATES = jinja2.Environment(
    loader=jinja2.PackageLoader("rambo.viewer.reports"),
    autoescape=True,
    undefined=jinja2.StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
_CHART_STYLE: dict[Any, Any] = {
    "text.parse_math": False,  # a name with two dollar signs is still a name
    "font.size": 9.5,
    "text.color": INK,
    "axes.prop_cycle": f"cycler(color={list(SERIES)})",
    "axes.edgecolor": "#aab2bf",
    "axes.labelcolor": MUTED,
    "axes.titlesize": 10.5,
    "axes.titlelocation": "left",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.formatter.useoffset": False,
    "grid.color": RULE,
    "xtick.color": MUTED,
    "ytick.color": MUTED,
    "lines.linewidth": 1.3,
    "legend.frameon": False,
}


@contextlib.contextmanager
def chart(height_in: float, width_in: float = WIDTH_IN) -> Iterator[Figure]:
    """A figure in the reports' style, whatever the user's matplotlibrc says. Call `inline` before leaving the block.

    Text is never read as mathematics, so a logarithmic axis needs a plain formatter, such as "{x:g}".
    """
    with mpl.rc_context():
        mpl.rcdefaults()
        mpl.rcParams.update(_CHART_STYLE)
        yield Figure(figsize=(width_in, height_in), layout="constrained")


def inline(figure: Figure) -> str:
    """The figure as the `src` of an <img>. Its text stays text, which the browser draws in any script."""
    svg = io.BytesIO()
    with mpl.rc_context({"svg.fonttype": "none", "svg.hashsalt": "rambo"}), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing from font|Matplotlib currently does not support")
        figure.savefig(svg, format="svg", dpi=150, metadata={"Date": None, "Creator": None})
    return data_url(svg.getvalue(), "image/svg+xml")


def data_url(content: bytes, media_type: str) -> str:
    return f"data:{media_type};base64,{base64.b64encode(content).decode()}"


def write_page(file: Path, template: str, **values: Any) -> Path:
    """Fill a template. An earlier page is replaced only by a whole one."""
    write_atomically(file, [_TEMPLATES.get_template(template).render(**values).encode(errors="replace")])
    return file
