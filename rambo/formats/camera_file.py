"""A camera's calibration, as OpenCV (YAML, XML, JSON) or ROS (a file, or an echoed CameraInfo) saved it."""

import math
import re
from pathlib import Path

from rambo.errors import InputError
from rambo.formats.disk import read_text
from rambo.formats.fields import MAX_SIDE_PX
from rambo.formats.hints import quoted
from rambo.formats.tree import MAX_DEPTH, Node
from rambo.formats.xml_text import Element, parse_xml
from rambo.formats.yaml_text import MAX_FILE_MB, parse_yaml, scalar
from rambo.geometry import Pinhole

# The names that tools give each part, without capitals or underscores.
_MATRIX = ("cameramatrix", "k", "intrinsicmatrix", "intrinsics", "mtx")
_COEFFICIENTS = ("distortioncoefficients", "d", "distcoeffs", "distcoeff", "distortioncoeffs", "distortion", "dist")
_WIDTH, _HEIGHT = ("imagewidth", "width"), ("imageheight", "height")
_SIZE = ("imagesize", "cameraresolution", "resolution")
_MODELS = ("plumbbob", "rationalpolynomial", "radtan", "")
_LENGTHS = (0, 5, 8, 12)  # of OpenCV's models
_MOST_SKEW_PX = 0.05  # across the frame's height


def read_camera(path: Path, size_px: tuple[int, int] | None = None) -> tuple[Pinhole, tuple[float, ...]]:
    """The pinhole, and OpenCV's coefficients k1, k2, p1, p2, k3, …, of which a perfect lens has none.

    `size_px` stands in where the file states no width and height.
    """
    tree = read_storage(path)
    return _as_delivered(_pinhole(tree, _size(tree, size_px)), tree), _distortion(tree)


def _plain(name: str) -> str:
    return re.sub(r"[\s_-]", "", name.lower())


def _key(tree: Node, names: tuple[str, ...]) -> str | None:
    """The file's own spelling of one of the names."""
    found = [key for key in tree.entries(()) if _plain(key) in names]
    if len(found) > 1:
        raise tree.fault(f"repeats {found[0]}; keep one", [found[1]])
    return found[0] if found else None


def _numbers(tree: Node, key: str) -> list[float]:
    """Those of a matrix, a list, a list of rows or a single value, row by row."""
    node = tree.nearest([key])
    data, shape = (_key(node, (name,)) for name in ("data", "sizes"))
    items = _flattened(node.nearest([data]) if data else node)
    values = [scalar(item.value) if isinstance(item.value, str) else item.value for item in items]
    numbers = [float(value) for value in values if isinstance(value, int | float) and not isinstance(value, bool)]
    if len(numbers) < len(items) or not all(abs(number) < 1e9 for number in numbers):
        raise tree.fault("expected plain numbers with decimal points, in a list or under `data`", [key])
    sides = [
        side for name in (shape, _key(node, ("rows",)), _key(node, ("cols",))) if name for side in _numbers(node, name)
    ]
    if data and len(sides) > (not shape) and math.prod(sides) != len(numbers):
        stated = "×".join(f"{side:g}" for side in sides)
        raise tree.fault(f"is said to be {stated}, but has {len(numbers)} values; write decimals with a point", [key])
    return numbers


def _flattened(node: Node) -> list[Node]:
    return [leaf for item in node.value for leaf in _flattened(item)] if isinstance(node.value, list) else [node]


def _whole(tree: Node, key: str, count: int, least: int) -> list[int]:
    numbers = _numbers(tree, key)
    if len(numbers) != count or not all(number.is_integer() and least <= number <= MAX_SIDE_PX for number in numbers):
        wanted = "a whole number" if count == 1 else "the width and the height, each"
        raise tree.fault(f"must be {wanted} from {least} to the limit of {MAX_SIDE_PX}", [key])
    return [int(number) for number in numbers]


def _size(tree: Node, otherwise: tuple[int, int] | None) -> list[int] | None:
    width, height, both = (_key(tree, names) for names in (_WIDTH, _HEIGHT, _SIZE))
    if width and height:
        return _whole(tree, width, 1, 16) + _whole(tree, height, 1, 16)
    if both:
        return _whole(tree, both, 2, 16)
    return list(otherwise) if otherwise and not (width or height) else None


def _pinhole(tree: Node, size: list[int] | None) -> Pinhole:
    if not (key := _key(tree, _MATRIX)):
        raise tree.fault("has no camera_matrix; expected one camera's calibration from OpenCV or ROS")
    if len(matrix := _numbers(tree, key)) != 9:
        raise tree.fault(f"has {len(matrix)} values, and needs 9: fx, 0, cx, 0, fy, cy, 0, 0, 1", [key])
    fx, skew, cx, below, fy, cy, *last_row = matrix
    if not fx or not fy:
        raise tree.fault("the focal length is 0, so this camera is uncalibrated; calibrate it first", [key])
    if below or last_row != [0, 0, 1] or not 10 <= min(fx, fy) <= max(fx, fy) <= 1e5:
        raise tree.fault("must be fx, 0, cx, 0, fy, cy, 0, 0, 1, row by row, with fx and fy 10 to 100,000 px", [key])
    if not size:
        raise tree.fault("needs image_width and image_height, the size of the frames that were calibrated")
    if abs(skew) * size[1] > _MOST_SKEW_PX * fy:
        raise tree.fault(f"has a skew of {skew:g}, which is not supported; calibrate with no skew", [key])
    if not (0 <= cx < size[0] and 0 <= cy < size[1]):
        raise tree.fault(f"the centre ({cx:g}, {cy:g}) is outside a frame of {size[0]}×{size[1]}", [key])
    return Pinhole(size[0], size[1], fx, fy, cx, cy)


def _as_delivered(full: Pinhole, tree: Node) -> Pinhole:
    """A CameraInfo describes the whole sensor, of which its frames may be a window, and binned."""
    roi = tree.child(_key(tree, ("roi",)) or "roi") or Node(None)

    def stated(section: Node, name: str) -> int:
        return _whole(section, key, 1, 0)[0] if (key := _key(section, (name,))) else 0

    x, y = stated(tree, "binningx") or 1, stated(tree, "binningy") or 1
    width, height = (stated(roi, "width") or full.width) // x, (stated(roi, "height") or full.height) // y
    if min(width, height) < 16:
        raise tree.fault(f"its roi and binning leave frames of {width}×{height}, and the least is 16×16")
    cx, cy = full.cx - stated(roi, "xoffset") - (x - 1) / 2, full.cy - stated(roi, "yoffset") - (y - 1) / 2
    return Pinhole(width, height, full.fx / x, full.fy / y, cx / x, cy / y)


def _distortion(tree: Node) -> tuple[float, ...]:
    named = _names_a_supported_model(tree)
    if not (key := _key(tree, _COEFFICIENTS)):
        if unread := [key for key in tree.entries(()) if re.match(r"dist|[kp][12]$", _plain(key))]:
            raise tree.fault("expected distortion_coefficients, as a list: k1, k2, p1, p2, k3", unread[-1:])
        return ()
    values = _numbers(tree, key)
    if len(values) == 4 and not named:
        cause = "four values may be a fisheye's, which is not supported; if they are k1, k2, p1, p2, add 0 for k3"
        raise tree.fault(cause, [key])
    if len(values) not in (*_LENGTHS, 4, 14):
        raise tree.fault(f"has {len(values)} values; OpenCV's models have 5, 8, 12 or 14", [key])
    if any(values[12:]):
        raise tree.fault("a tilted sensor is not supported; calibrate without CALIB_TILTED_MODEL", [key])
    length = next(length for length in _LENGTHS if not any(values[length:]))
    return tuple([*values, 0.0][:length])


def _names_a_supported_model(tree: Node) -> bool:
    """Whether the file says that its lens is of OpenCV's usual kind. Any other kind is refused."""
    remedy = "is not supported; calibrate as plumb_bob or rational_polynomial"
    flag = _key(tree, ("fisheyemodel", "fisheye"))
    if flag and str(tree.nearest([flag]).value).lower() not in ("0", "0.0", "false", "no"):
        raise tree.fault(f"a fisheye model {remedy}", [flag])
    if omni := _key(tree, ("xi",)):
        raise tree.fault(f"an omnidirectional model {remedy}", [omni])
    key = _key(tree, ("distortionmodel", "cameramodel", "model", "modeltype"))
    model = str(tree.nearest([key]).value or "") if key else ""
    if key and _plain(model) not in (*_MODELS, "pinhole"):
        fisheye = "fisheye " if _plain(model) in ("equidistant", "equi", "kannalabrandt") else ""
        raise tree.fault(f"the {fisheye}model {quoted(model)} {remedy}", [key])
    return bool(flag or (model and _plain(model) in _MODELS))


def read_storage(path: Path) -> Node:
    """Of several messages, as `topic echo` prints them, the first."""
    text = read_text(path, MAX_FILE_MB)
    tree = _from_xml(parse_xml(text, path)) if text.lstrip().startswith("<") else _from_yaml(text, path)
    if tree.value is None:
        raise InputError("the file is empty", path, 1)
    return tree


def _from_yaml(text: str, path: Path) -> Node:
    text = re.sub(r"!!opencv-[\w-]+|!<tag:yaml.org,2002:opencv-[\w-]+>", "", text)
    if "!!binary" in text:
        raise InputError("holds its numbers in base 64; write it without FileStorage's BASE64 flag", path)
    messages = re.split(r"(?m)^---[ \t]*$", text)
    echoed = [k for k, message in enumerate(messages) if re.search(r"(?mi)^k[ \t]*:", message)]
    return parse_yaml("---".join(messages[: echoed[0] + 1]) if echoed else text, path)


def _from_xml(element: Element, depth: int = 1) -> Node:
    """An element holds other elements, one value, or several with spaces between them."""
    path, line = element.file, element.line
    if depth > MAX_DEPTH:
        raise InputError(f"is nested deeper than the limit of {MAX_DEPTH}", path, line)
    children: dict[str, Node] = {}
    for child in element.children:
        if child.tag in children and child.tag != "_":  # which is OpenCV's name for any item of a list
            raise child.fault("is given twice; keep one")
        children[child.tag] = _from_xml(child, depth + 1)
    words = [Node(scalar(word.strip('"')), path, line, word) for word in "".join(element.content).split()]
    return words[0] if len(words) == 1 and not children else Node(children or words, path, line)
