"""Colours for shifts and activities."""

from collections.abc import Sequence

# Paul Tol's light and muted schemes, which stay apart for colour-blind readers.
PALETTE = (
    "#eedd88", "#ee8866", "#332288", "#99ddff", "#44bb99", "#aa4499", "#bbcc33", "#ffaabb",
    "#117733", "#77aadd", "#882255", "#999933", "#cc6677", "#0077bb", "#bbbbbb", "#664400",
)  # fmt: skip


# Yellow, red and blue also differ in lightness, and the blues stand out from the dark theme.
_SHADES = (
    ("#f5dc6e", "#fdf0b5", "#e0b93c", "#d8dd7a", "#bf9b2e", "#eadfc0"),
    ("#ee8866", "#f9b79a", "#d4603c", "#f4a0b0", "#c9657a", "#b0512a"),
    ("#3f62d0", "#7c9ce8", "#7a55c8", "#2f86b8", "#a893e6", "#5a6fa8"),
    ("#8fd1b4", "#4fae8a", "#c4e8d6", "#2f8a68"),
)
STANDBY = 3


def shift_colours(shifts: Sequence[tuple[int, int]]) -> list[str]:
    """For each shift's part of the day (early, late, night or `STANDBY`) and start, a shade."""
    colours, used = [""] * len(shifts), [0] * len(_SHADES)
    for at in sorted(range(len(shifts)), key=shifts.__getitem__):
        part = shifts[at][0]
        colours[at] = _SHADES[part][used[part] % len(_SHADES[part])]
        used[part] += 1
    return colours


def colour_at(index: int) -> str:
    return PALETTE[index % len(PALETTE)]


def ink_on(colour: str) -> str:
    """Black or white, whichever reads better on the colour."""
    red, green, blue = (int(colour[at : at + 2], 16) for at in (1, 3, 5))
    return "#000000" if 0.299 * red + 0.587 * green + 0.114 * blue > 130 else "#ffffff"
