"""Small helpers for messages."""

from collections.abc import Iterable, Sequence


def counted(number: int, singular: str, plural: str = "") -> str:
    return f"{number:,} {singular if number == 1 else plural or singular + 's'}"


def number(value: float, decimals: int = 2) -> str:
    """With up to so many decimals."""
    text = f"{round(value, decimals) or 0:,.{decimals}f}"
    return text.rstrip("0").rstrip(".") if decimals else text


def people(number: int) -> str:
    return counted(number, "person", "people")


def some(items: Sequence[str], most: int = 3) -> str:
    """A list that is cut short if it is long."""
    if len(items) > most + 1:
        items = [*items[:most], f"{len(items) - most:,} more"]
    return listed(items)


def listed(items: Iterable[str], joiner: str = "and") -> str:
    *others, last = list(items) or [""]
    return f"{', '.join(others)} {joiner} {last}" if others else last
