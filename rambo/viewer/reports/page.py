"""What every HTML report shares: templates that escape their values, and charts as inline images.

A template in `templates/` extends `base.html`, and fills its blocks `title`, `body` and, if it likes, `style`.
"""

import base64
from pathlib import Path
from typing import Any

import jinja2

from rambo.formats.atomic import write_atomically
from rambo.viewer.reports.sheet import Chart
from rambo.viewer.reports.tables import worded

_TEMPLATES = jinja2.Environment(
    loader=jinja2.PackageLoader("rambo.viewer.reports"),
    autoescape=True,
    undefined=jinja2.StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
_TEMPLATES.filters["worded"] = worded


def inline(chart: Chart) -> str:
    """As the `src` of an <img>."""
    return data_url(chart["svg"], "image/svg+xml")


def data_url(content: bytes, media_type: str) -> str:
    return f"data:{media_type};base64,{base64.b64encode(content).decode()}"


def write_page(file: Path, template: str, **values: Any) -> Path:
    """Fill a template. An earlier page is replaced only by a whole one."""
    write_atomically(file, [_TEMPLATES.get_template(template).render(**values).encode(errors="replace")])
    return file
