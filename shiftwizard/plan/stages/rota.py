"""What a plan holds of the rota: the rules, the wizard's choices, and the rotas kept."""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import count

from shiftwizard.common.errors import InputError, require
from shiftwizard.rota.checker import RotaViolation, check, require_fit
from shiftwizard.rota.judgement import Judgement
from shiftwizard.rota.problem import BlockLimit, Preference, RotaProblem
from shiftwizard.rota.rota import Rota


@dataclass(frozen=True)
class KeptRota:
    """A rota with the rules that it is judged by."""

    problem: RotaProblem
    rota: Rota
    name: str = ""
    locked: tuple[int, ...] = ()
    """Cells that a repair may not change."""
    edited: bool = False
    """By hand, so that no search could find it again."""
    typed: tuple[int, ...] = ()
    """Cells edited since the last repair, which keeps them if it can."""

    def __post_init__(self) -> None:
        require_fit(self.problem, self.rota)
        require(
            all(0 <= cell < len(self.rota.cells) for cell in (*self.locked, *self.typed)),
            "A locked day lies outside the rota.",
        )

    @property
    def is_handmade(self) -> bool:
        return self.edited or bool(self.locked)

    def is_same_as(self, other: "KeptRota") -> bool:
        """Whatever its rules, and whichever week comes first."""

        def times(kept: KeptRota) -> list[object]:
            return [(s.code, s.start, s.length, s.break_length) for s in kept.problem.shifts]

        return times(self) == times(other) and self._canonical == other._canonical

    @cached_property
    def _canonical(self) -> Rota:
        return self.rota.canonical(self.problem)

    @cached_property
    def violations(self) -> list[RotaViolation]:
        return check(self.problem, self.rota)

    @cached_property
    def judgement(self) -> Judgement:
        return Judgement(self.problem, self.rota)


@dataclass(frozen=True)
class RotaStage:
    problem: RotaProblem
    limits: tuple[BlockLimit, ...] = ()
    chosen_class: Rota | None = None
    """Step 2's choice, as one rota of the class."""
    chosen_order: Rota | None = None
    """Step 3's choice, as one rota with these days off."""
    result: KeptRota | None = None
    pinned: tuple[KeptRota, ...] = ()
    prefer: Preference = Preference.BALANCED
    source: str = ""
    """The fingerprint of the shift design that gave the rules, if one did."""

    def __post_init__(self) -> None:
        for choice in (self.chosen_class, self.chosen_order):
            if choice is not None:
                require_fit(self.problem, choice)

    def with_rules(self, problem: RotaProblem) -> "RotaStage":
        """New rules clear the later steps. The rota stays, and is judged by them if it fits."""
        if problem == self.problem:
            return self
        problem = replace(problem, banned_terms=())
        if problem.binding_rules == self.rules.binding_rules:
            return replace(self, problem=problem).with_banned_terms(self.problem.banned_terms)
        cleared = replace(self, problem=problem, limits=(), chosen_class=None, chosen_order=None)
        return cleared._rejudged()

    def restarted(self, problem: RotaProblem) -> "RotaStage":
        """Another problem altogether. Pins, hand edits and the limits that judge stay."""
        kept = self._with_handmade_pinned()
        guidance = replace(self.problem.guidance, binding=())
        problem = replace(problem, law=self.problem.law, guidance=guidance)
        return RotaStage(problem, pinned=kept.pinned, prefer=self.prefer)

    def with_class(self, example: Rota | None) -> "RotaStage":
        return replace(self, chosen_class=example).with_order(None)

    def with_order(self, example: Rota | None) -> "RotaStage":
        return replace(self, chosen_order=example).with_banned_terms(())

    def with_banned_terms(self, terms: tuple[tuple[str, ...], ...]) -> "RotaStage":
        return replace(self, problem=replace(self.problem, banned_terms=terms))._rejudged()

    def with_rota(self, rota: Rota, name: str = "") -> "RotaStage":
        return self.with_result(KeptRota(self.problem, rota, name))

    def with_result(self, result: KeptRota) -> "RotaStage":
        """Another rota in place of the present one, which is pinned if it has edits or locks."""
        return replace(self._with_handmade_pinned(), result=result)

    def _with_handmade_pinned(self) -> "RotaStage":
        return self.with_pin() if self.result and self.result.is_handmade else self

    def with_pin(self) -> "RotaStage":
        if self.result is None:
            return self
        if twin := self.pin_of(self.result):
            own = replace(self.result, name=twin.name) if self.result.locked else twin
            return replace(self, pinned=tuple(own if k is twin else k for k in self.pinned))
        taken = {kept.name for kept in self.pinned}
        base = self.result.name or ("Edited" if self.result.edited else "Rota")
        names = (f"{base} {number}" for number in count(1))
        name = base if self.result.name and base not in taken else None
        name = name or next(name for name in names if name not in taken)
        return replace(self, pinned=(*self.pinned, replace(self.result, name=name)))

    def pin_of(self, kept: KeptRota) -> KeptRota | None:
        return next((pinned for pinned in self.pinned if pinned.is_same_as(kept)), None)

    @property
    def rules(self) -> RotaProblem:
        """The problem as step 1 has it, before any term is unticked."""
        if self.problem.banned_terms:
            return replace(self.problem, banned_terms=())
        return self.problem

    def _rejudged(self) -> "RotaStage":
        try:
            return replace(self, result=self.result and replace(self.result, problem=self.problem))
        except InputError:
            return self

    @property
    def result_is_legal(self) -> bool:
        return self.result is not None and self.result_is_current and not self.result.violations

    @property
    def result_is_current(self) -> bool:
        return self.result is not None and self.result.problem == self.problem
