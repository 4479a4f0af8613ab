"""Numbers and lists as a reader wants them, for findings and reports alike."""

import math
from collections.abc import Callable, Iterable

UNNAMED = "unnamed"  # a specimen or a batch whose table gives it no name
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def number(value: float, digits: int = 3) -> str:
    """
    >>> number(67766.2), number(-0.19614), number(4.1125e-27), number(200)
    ('67,800', '−0.196', '4.11 × 10⁻²⁷', '200')
    """
    if not math.isfinite(value):
        raise ValueError(f"{value} is no result: say why it is missing instead")
    mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
    power = int(exponent)
    if -4 < power < 7:
        text = f"{float(f'{mantissa}e{exponent}'):,.{max(digits - 1 - power, 0)}f}"
    else:
        text = f"{mantissa} × 10{str(power).translate(_SUPERSCRIPTS)}"
    return "0" if value == 0 else text.replace("-", "−")


def plain(value: float) -> str:
    """A value that someone entered, with neither rounding nor padding.

    >>> plain(1126460), plain(48.28), plain(-1)
    ('1,126,460', '48.28', '−1')
    """
    text = f"{value:,.0f}" if abs(value) >= 1e5 else f"{value:,.6g}"
    return text.replace("-", "−")


def rounded(value: float, digits: int = 4) -> str:
    """A derived value such as a stress, without padding.

    >>> rounded(118.8000001), rounded(200), rounded(-1)
    ('118.8', '200', '−1')
    """
    return plain(float(f"{value:.{digits}g}"))


def from_to(values: Iterable[float], write: Callable[[float], str] = rounded) -> str:
    """
    >>> from_to([3, 1, 2]), from_to([2, 2])
    ('1 to 3', '2')
    """
    ordered = sorted(values)
    return " to ".join(dict.fromkeys([write(ordered[0]), write(ordered[-1])]))


def length(metres: float) -> str:
    """
    >>> length(200e-6), length(6.74e-3)
    ('200 µm', '6.74 mm')
    """
    value, unit = (metres * 1e6, "µm") if metres < 0.9999e-3 else (metres * 1e3, "mm")
    return f"{float(f'{value:.4g}'):,g} {unit}"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def listed(items: Iterable[object], most: int = 6) -> str:
    """
    >>> listed("abc"), listed(range(9), most=2)
    ('a, b and c', '0, 1 and 7 more')
    """
    words = [str(item) for item in items]
    if len(words) > most + 1:
        words = [*words[:most], f"{len(words) - most} more"]
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))


def specimens(names: Iterable[str], most: int = 6) -> str:
    """
    >>> specimens("aa"), specimens("aba"), specimens([UNNAMED])
    ('specimen a', 'specimens a and b', 'the specimen')
    """
    distinct = dict.fromkeys(names)
    if list(distinct) == [UNNAMED]:
        return "the specimen"
    return f"specimen{'' if len(distinct) == 1 else 's'} {listed(distinct, most)}"
