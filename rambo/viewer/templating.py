"""What all our pages share: templates that escape their values, and files held in the page itself."""

import base64
import io

import jinja2
import PIL.Image

from rambo.geometry import Image


def templates_of(package: str) -> jinja2.Environment:
    """Those in its folder `templates`."""
    return jinja2.Environment(
        loader=jinja2.PackageLoader(package),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )


def data_url(content: bytes, media_type: str) -> str:
    return f"data:{media_type};base64,{base64.b64encode(content).decode()}"


def jpeg_url(image: Image, quality: int) -> str:
    """Its colours are kept at full resolution, for the sake of thin marks."""
    jpeg = io.BytesIO()
    PIL.Image.fromarray(image).save(jpeg, "JPEG", quality=quality, subsampling=0, optimize=True)
    return data_url(jpeg.getvalue(), "image/jpeg")
