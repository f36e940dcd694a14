"""A calibration's lens, as OpenCV's coefficients. Whatever might describe a lens and is not read is refused.

The `scopes` are the camera's section, and then those that hold it.
"""

import contextlib
import math
import re

from rambo.errors import InputError
from rambo.formats.cameras.storage import Entry, plain
from rambo.formats.hints import quoted

_LISTS = ("distortioncoefficients", "distortioncoeffs", "distcoeffs", "distcoeff", "distortion", "dist", "d", "coeffs")
_TERMS = ("k1", "k2", "p1", "p2", "k3", "k4", "k5", "k6", "s1", "s2", "s3", "s4")
_LENGTHS = (0, 5, 8, 12)  # of OpenCV's models
_MATLAB_KEYS = {"RadialDistortion", "TangentialDistortion", "PrincipalPoint"}
_MODEL_KEYS = ("distortionmodel", "cameramodel", "model", "modeltype")
_MODELS = ("plumbbob", "rationalpolynomial", "radtan", "radialtangential", "brownconrady", "modifiedbrownconrady")
_INVERSE, _SILENT = "inversebrownconrady", ("", "pinhole", "none")
_FISHEYES = ("equidistant", "equi", "kannalabrandt", "kannalabrandt4", "ftheta")
_OF_A_TERM = re.compile(r"[kps]\d|tau[xy]|(radial|tangential|thinprism)(dist\w*|coef\w*)?")
_OF_A_LENS = re.compile(r"dist(?!ance)|radial|tangential|prism|coef|kappa|^lens$|^kc$|^d\d?$")
_NOT_A_LENS = re.compile(r"^p$|projection|roi|err")


def is_matlab(section: Entry) -> bool:
    """By its own spelling of its keys. It counts pixels from 1, and gives a size as rows by columns."""
    return not _MATLAB_KEYS.isdisjoint(section.node.entries(()))


def check_models(scopes: list[Entry]) -> bool:
    """Whether the file says that its lens is of OpenCV's usual kind. Any other kind is refused."""
    remedy = "is not supported; calibrate as plumb_bob or rational_polynomial"
    flags = _named(scopes, ("fisheyemodel", "fisheye"))
    if flag := next((each for each in flags if str(each.node.value).lower() not in ("0", "0.0", "false", "no")), None):
        raise flag.fault(f"a fisheye model {remedy}")
    for omni in _named(scopes, ("xi", "mirrorparameters")):
        raise omni.fault(f"an omnidirectional model {remedy}")
    models = _models(scopes)
    for model, entry in models.items():
        if model not in (*_MODELS, _INVERSE, *_SILENT):
            raise entry.fault(f"the {'fisheye ' * (model in _FISHEYES)}model {quoted(entry.node.value)} {remedy}")
    return bool(flags or models.keys() - _SILENT)


def distortion_of(scopes: list[Entry], is_named: bool) -> tuple[float, ...]:
    values, read = _from_matlab(scopes[0]) if is_matlab(scopes[0]) else _from_list(scopes, is_named)
    if not read:
        values, read = _from_terms(scopes)
    _refuse_unread(scopes, read)
    if any(values) and (inverse := _models(scopes).get(_INVERSE)):
        cause = "RealSense's releases apply these coefficients in opposite directions"
        raise inverse.fault(f"{cause}; for a D400 camera, write brown_conrady here, and else calibrate again")
    length = next(length for length in _LENGTHS if not any(values[length:]))
    return tuple([*values, *[0.0] * length][:length])


def _named(scopes: list[Entry], names: tuple[str, ...]) -> list[Entry]:
    return [entry for scope in scopes for entry in scope.named(names)]


def _models(scopes: list[Entry]) -> dict[str, Entry]:
    """By their plain names. RealSense prints one under `distortion`, and may put that word before it."""
    entries = _named(scopes, _MODEL_KEYS) + list(filter(_is_word, _named(scopes, ("distortion",))))
    return {re.sub(r"^(rs2)?distortion\.?", "", plain(str(entry.node.value or ""))): entry for entry in entries}


def _is_word(entry: Entry) -> bool:
    return isinstance(entry.node.value, str) and entry.node.value[:1].isalpha()


def _from_matlab(section: Entry) -> tuple[list[float], list[Entry]]:
    radial, tangential = section.one("radialdistortion"), section.one("tangentialdistortion")
    k, p = radial.exactly(2, 3, 6) if radial else [0.0] * 2, tangential.exactly(2) if tangential else [0.0] * 2
    return [*k[:2], *p, *k[2:]], [entry for entry in (radial, tangential) if entry]


def _from_list(scopes: list[Entry], is_named: bool) -> tuple[list[float], list[Entry]]:
    if not (lists := [entry for entry in _named(scopes, _LISTS) if not (entry.is_section or _is_word(entry))]):
        return [], []
    entry, values = lists[0], lists[0].numbers()
    if differing := next((other for other in lists if other.numbers() != values), None):
        raise differing.fault(f"differs from {entry.key[-1]}; keep one")
    if len(values) == 4 and not is_named:
        raise entry.fault("four values may be a fisheye's, which is not supported; if they are k1, k2, p1, p2, add a 0")
    if len(values) not in (*_LENGTHS, 4, 14):
        raise entry.fault(f"has {len(values)} values; OpenCV's models have 5, 8, 12 or 14")
    if any(values[12:]):
        raise entry.fault("a tilted sensor is not supported; calibrate without CALIB_TILTED_MODEL")
    return values, lists


def _from_terms(scopes: list[Entry]) -> tuple[list[float], list[Entry]]:
    """Each under its own name. Without p1 and p2 they may be a fisheye's, and so may k4 without k5."""
    for section in scopes + [child for scope in scopes for child in scope.children() if "dist" in child.name]:
        terms = {entry.name: entry for entry in section.named(_TERMS)}
        if len(terms) in (4, *_LENGTHS[1:]) and terms.keys() == set(names := _TERMS[: len(terms)]):
            return [terms[name].exactly(1)[0] for name in names], list(terms.values())
    return [], []


def _refuse_unread(scopes: list[Entry], read: list[Entry]) -> None:
    """Beside a lens that was read, only a further term is suspect. The sections of other cameras are passed over."""
    suspects = scopes[0].children() if read else [*scopes[0].descendants()]
    for scope in scopes[1:]:
        suspects += [entry for entry in scope.children() if not entry.is_section or _OF_A_LENS.search(entry.name)]
    for entry in suspects:
        is_read = any(each.key[: len(entry.key)] == entry.key for each in read)
        if not is_read and _could_hold_terms(entry, lens_is_read=bool(read)):
            wanted = "distortion_coefficients, as a list: k1, k2, p1, p2, k3"
            raise entry.fault(f"may hold the lens's distortion, which would be left out; expected {wanted}")


def _could_hold_terms(entry: Entry, lens_is_read: bool) -> bool:
    """By its name, or by being as many fractions as a model has, unless those are a quaternion."""
    values: list[float] | None = None
    with contextlib.suppress(InputError):
        values = entry.numbers()
    if _is_word(entry) or not entry.node.value or (values is not None and not any(values)):
        return False
    if _OF_A_TERM.fullmatch(entry.name):
        return not lens_is_read or entry.name not in _TERMS  # beside a list, they repeat it
    if lens_is_read or _NOT_A_LENS.search(entry.name) or entry.name == "data":
        return False
    if _OF_A_LENS.search(entry.name):
        return True
    if not values or len(values) not in (4, 5, 8, 12, 14):
        return False
    return 0 < abs(values[0]) < 10 and not values[0].is_integer() and abs(math.hypot(*values) - 1) > 1e-3
