"""Colours for shifts and activities."""

# Paul Tol's light and muted schemes, which stay apart for colour-blind readers.
PALETTE = (
    "#eedd88", "#ee8866", "#332288", "#99ddff", "#44bb99", "#aa4499", "#bbcc33", "#ffaabb",
    "#117733", "#77aadd", "#882255", "#999933", "#cc6677", "#0077bb", "#bbbbbb", "#664400",
)  # fmt: skip


def colour_at(index: int) -> str:
    return PALETTE[index % len(PALETTE)]


def ink_on(colour: str) -> str:
    """Black or white, whichever reads better on the colour."""
    red, green, blue = (int(colour[at : at + 2], 16) for at in (1, 3, 5))
    return "#000000" if 0.299 * red + 0.587 * green + 0.114 * blue > 130 else "#ffffff"
