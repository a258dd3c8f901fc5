"""The min-conflicts search and its variants, for those who want to try them."""

from collections.abc import Callable

from shiftwizard.gui.widgets.basics import (
    STRETCH,
    NumberField,
    button,
    card,
    hint,
    label,
    panel,
    row,
)
from shiftwizard.gui.widgets.choice import Choice
from shiftwizard.gui.widgets.disclosure import Disclosure
from shiftwizard.rota.solvers.min_conflicts_parameters import Parameters, Variant

_VARIANTS = {
    Variant.TABU: "with tabu search",
    Variant.RESTARTS: "with restarts",
    Variant.RANDOM_WALK: "with random walk",
    Variant.RANDOM_NOISE: "with random noise",
}


class MinConflictsPanel(Disclosure):
    def __init__(self, search: Callable[[int, Parameters], object]) -> None:
        usual = Parameters()
        variant, own = Choice("Variant", lambda _: show_own()), []

        def field(name: str, low: int, high: int, value: float, *only: Variant) -> NumberField:
            number = NumberField(name, low, high, lambda: None, decimals=isinstance(value, float))
            number.show_value(value)
            own.append((panel(row(label(name), number)), only))
            return number

        def show_own() -> None:
            for widget, only in own:
                widget.setVisible(not only or variant.value in only)

        def start() -> None:
            values = (swap.whole, tabu.value(), noise.value(), patience.whole)
            search(seed.whole, Parameters(variant.value, *values))

        swap = field("Most days in a swap", 1, 7, usual.longest_swap)
        tabu = field("Tabu steps per group", 0, 100, usual.tabu_per_group, Variant.TABU)
        random = (Variant.RANDOM_WALK, Variant.RANDOM_NOISE)
        noise = field("Random swaps in 100", 0, 100, usual.noise_percent, *random)
        patience = field("Idle steps per day", 1, 9999, usual.patience_per_day, Variant.RESTARTS)
        seed = field("Seed", 0, 9999, 0)
        words = hint(
            "Musliu’s method swaps days between groups until no constraint is broken. It does not "
            "look for the best rota. Another seed gives another one."
        )
        fields = row(variant, *(widget for widget, _ in own), button("Search", start), STRETCH)
        super().__init__(card("", words, fields), title="Search by min-conflicts")
        variant.offer(_VARIANTS, usual.variant)
        show_own()
