"""A report's page, with its charts as inline images.

A template in `templates/` extends `base.html`, and fills its blocks `title`, `body` and, if it likes, `style`.
"""

from pathlib import Path
from typing import Any

from rambo.formats.atomic import write_atomically
from rambo.viewer.reports.sheet import Chart
from rambo.viewer.reports.tables import worded
from rambo.viewer.templating import data_url, templates_of

_TEMPLATES = templates_of("rambo.viewer.reports")
_TEMPLATES.filters["worded"] = worded


def inline(chart: Chart) -> str:
    """As the `src` of an <img>."""
    return data_url(chart["svg"], "image/svg+xml")


def write_page(file: Path, template: str, **values: Any) -> Path:
    """Fill a template. An earlier page is replaced only by a whole one."""
    write_atomically(file, [_TEMPLATES.get_template(template).render(**values).encode(errors="replace")])
    return file
