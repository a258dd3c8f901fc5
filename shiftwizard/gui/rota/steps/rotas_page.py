"""Step 4: ticking terms, and choosing among the rotas that they leave."""

from collections.abc import Iterator

from PySide6.QtWidgets import QLineEdit

from shiftwizard.common.control import Control
from shiftwizard.gui import lazy
from shiftwizard.gui.rota.diagnosis_panel import DiagnosisPanel
from shiftwizard.gui.rota.page import Page, Place
from shiftwizard.gui.rota.searches import closest_rota
from shiftwizard.gui.rota.steps.gallery import Gallery
from shiftwizard.gui.rota.steps.listing import Listing
from shiftwizard.gui.rota.steps.term_list import TermList
from shiftwizard.gui.screen import Screen
from shiftwizard.gui.widgets.basics import STRETCH, FirstFocus, button, card, hint, row
from shiftwizard.rota.problem import Preference, Sequence
from shiftwizard.rota.rota import Rota
from shiftwizard.rota.wizard.choices import pattern_of, sorted_terms
from shiftwizard.rota.wizard.rating import RatedRota

_MOST_TERMS_SHOWN = 300


class RotasPage(Page):
    tab = "4  Terms and rotas"

    def __init__(self, owner: Screen) -> None:
        super().__init__(owner)
        self._pattern_inputs: object = None
        self._possible: list[Sequence] = []
        self._used: dict[int, tuple[Rota, set[Sequence]]] = {}
        self._suggested: Rota | None = None
        self._term_runner = owner.new_runner()
        self.listing: Listing[RatedRota] = Listing(owner.new_runner(), ("rota", "rotas"), 12)
        self.listing.changed.connect(self._show)
        self.terms = TermList()
        self.terms.toggled.connect(self._toggle)
        self.gallery = Gallery()
        self.gallery.chosen.connect(self._choose)
        self.gallery.doubleClicked.connect(self.going_to(Place.FULL_VIEW))
        self.diagnosis = DiagnosisPanel(
            owner.new_runner(),
            lambda: self.search_for.emit(closest_rota(self.stage.problem, self.stage.chosen_order)),
        )
        self.diagnosis.suggestion_chosen.connect(
            lambda suggestion: self._ban(suggestion.problem.banned_terms)
        )
        self._tick_all = button("Tick all", lambda: self._ban(()))
        self._next = button("Check a&nd edit ›", self.going_to(Place.FULL_VIEW), "primary")
        self._filter = QLineEdit(placeholderText="Filter, such as NN")
        self._filter.setAccessibleName("Filter the terms")
        self._filter.textChanged.connect(lambda _: self._show_terms())
        self._count = hint()
        terms = card("Terms", self._filter, self._count, (self.terms, 1), self._tick_all)
        rotas = card("Rotas, best first", (self.gallery, 1), self.listing)
        FirstFocus(self, self.gallery)
        self.arrange(
            "Step 4 of 4: terms and rotas",
            "A term is a sequence of shifts that fills one work block. Untick any to avoid.",
            (row(terms, (rotas, 1), self.diagnosis), 1),
            row(button("‹ &Back", self.going_to(Place.ORDERS)), STRETCH, self._next),
        )

    def refresh(self) -> None:
        stage = self.stage
        if (example := stage.chosen_order) is None:
            return
        if self._pattern_inputs is None:
            self._find_terms(example)
        if self.listing.inputs != stage.problem:
            self._search(example)
        self._show()

    def is_stale(self) -> bool:
        return self._pattern_inputs != (self.stage.rules, self.stage.chosen_order)

    def forget(self) -> None:
        self._pattern_inputs, self._possible, self._used = None, [], {}
        self._term_runner.cancel()
        self.listing.clear()
        self.diagnosis.clear()

    def _find_terms(self, example: Rota) -> None:
        problem = self.stage.rules

        def keep(terms: list[Sequence]) -> None:
            self._possible = terms
            self._show()

        self._pattern_inputs = problem, example
        self._term_runner.start(
            lambda control: lazy.terms.possible_terms(problem, example, control), keep
        )

    def _search(self, example: Rota) -> None:
        problem, result = self.stage.problem, self.stage.result
        banned = set(problem.banned_terms)
        kept = [each for each in self.listing.items if not self._terms_in(each.rota) & banned]
        if not self.listing.items and result and self.stage.result_is_legal:
            same_days_off = pattern_of(problem, result.rota) == pattern_of(problem, example)
            kept = [RatedRota.of(problem, result.rota)] if same_days_off else []

        def rated(control: Control, known: list[RatedRota]) -> Iterator[RatedRota]:
            for rota in lazy.terms.rotas_for(problem, example, control, [k.rota for k in known]):
                yield RatedRota.of(problem, rota)

        self.diagnosis.clear()
        self.listing.begin(problem, rated, known=kept)

    def _terms_in(self, rota: Rota) -> set[Sequence]:
        if id(rota) not in self._used:
            self._used[id(rota)] = rota, {term for term, _ in rota.terms(self.stage.problem)}
        return self._used[id(rota)][1]

    def _show(self) -> None:
        stage = self.stage
        if self.listing.inputs != stage.problem:
            return
        rated = sorted(self.listing.items, key=lambda each: each.rank(Preference(stage.prefer)))
        rotas = [each.rota for each in rated]
        chosen = stage.result.rota if stage.result and stage.result_is_current else None
        # The suggestion follows the best so far, until the planner chooses or moves on.
        is_open = chosen not in rotas or chosen == self._suggested
        if rotas and is_open and chosen != rotas[0] and self.isVisible():
            self._suggested = rotas[0]
            self.amend(stage.with_rota(rotas[0]))
            return
        self._show_terms()
        self.gallery.show_rotas(stage.rules, rated, chosen)
        self._next.setEnabled(bool(rotas))
        if self.listing.is_dead_end and self.diagnosis.isHidden() and (order := stage.chosen_order):
            self.diagnosis.explain(
                lambda control: lazy.diagnose.diagnose_terms(stage.problem, order, control)
            )

    def _show_terms(self) -> None:
        problem = self.stage.problem
        used = set(problem.banned_terms).union(
            *(self._terms_in(r.rota) for r in self.listing.items)
        )
        wanted = "".join(self._filter.text().casefold().split())

        def matches(term: Sequence) -> bool:
            return any(wanted in "".join(f[:size] for f in term).casefold() for size in (1, None))

        possible = list(filter(matches, self._possible)) if wanted else self._possible
        terms = sorted_terms(problem, [*possible[:_MOST_TERMS_SHOWN], *filter(matches, used)])
        self.terms.show_terms(problem, terms, problem.banned_terms)
        more = f"The best {len(terms)} of {len(possible):,}." if len(possible) > len(terms) else ""
        self._count.setText(more or ("Best first." if terms or not wanted else "None matches."))
        self._tick_all.setEnabled(bool(problem.banned_terms))

    def hideEvent(self, _: object) -> None:
        self._suggested = None

    def _choose(self, rota: Rota) -> None:
        self._suggested = None
        self.edit("choice of rota", self.stage.with_rota(rota), "rota")

    def _toggle(self, term: Sequence, ticked: bool) -> None:
        others = tuple(other for other in self.stage.problem.banned_terms if other != term)
        self._ban(others if ticked else (*others, term))

    def _ban(self, terms: tuple[Sequence, ...]) -> None:
        self.edit("change of terms", self.stage.with_banned_terms(terms))
