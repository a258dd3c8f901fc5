"""The law that a plan follows: a statute, and the limits that the planner changed in it."""

from collections import Counter
from dataclasses import dataclass, replace
from functools import cached_property

from shiftwizard.common.clock import HOUR, WEEK_DAYS
from shiftwizard.common.errors import require, require_range
from shiftwizard.common.words import listed
from shiftwizard.working_time.finding import Yardstick
from shiftwizard.working_time.statute import WORDS, LawRule, Provision, Statute
from shiftwizard.working_time.statutes import STATUTES

NO_ADVICE = "These checks are no legal advice, and know nothing of your collective agreement."
MAX_LIMIT = 10_000
_OVERLAP = Provision(LawRule.OVERLAP, 0, "")


@dataclass(frozen=True)
class Law:
    code: str = "eu"
    changes: tuple[tuple[str, float], ...] = ()
    """Other values for the limits with these keys."""
    first_weekday: int | None = None
    """Pins the weeks in which the weekly rest is looked for, 0 for Monday."""
    fortnight: bool = False
    """Where the weeks are open, two rests or one longer one in 14 days will also do."""

    def __post_init__(self) -> None:
        codes = listed(STATUTES, "or")
        require(self.code in STATUTES, f"“{self.code[:40]}” is not a law. Use {codes}.", "law")
        require_range(self.first_weekday or 0, 0, WEEK_DAYS - 1, "The week’s first day", "law")
        for key, value in self.changes:
            require(
                key in self.provisions and key != LawRule.OVERLAP,
                f"{self.name} has no limit “{key[:40]}”. It has "
                f"{listed(list(self.provisions)[1:] or ['none'])}.",
                "law",
            )
            require_range(value, 0, MAX_LIMIT, f"The limit “{self.yardstick(key).name}”", key)

    @property
    def statute(self) -> Statute:
        return STATUTES[self.code]

    @property
    def name(self) -> str:
        return self.statute.name

    @cached_property
    def provisions(self) -> dict[str, Provision]:
        """By key, with the planner's values. A rule that comes twice is numbered."""
        found, changes = {}, dict(self.changes)
        seen: Counter[LawRule] = Counter()
        for provision in (_OVERLAP, *self.statute.provisions):
            seen[rule := provision.rule] += 1
            key = rule.value + (f"_{seen[rule]}" if seen[rule] > 1 else "")
            found[key] = replace(provision, value=changes.get(key, provision.value))
        return found

    def provision(self, rule: LawRule) -> Provision | None:
        return self.provisions.get(rule.value)

    def minutes(self, rule: LawRule) -> int | None:
        """The limit of a rule in hours, if this law has it."""
        provision = self.provision(rule)
        return None if provision is None else round(provision.value * HOUR)

    def yardstick(self, key: str) -> Yardstick:
        provision = self.provisions[key]
        name, unit, at_least = WORDS[provision.rule]
        name = name.format(weeks=provision.weeks, over=round(provision.over, 1))
        source = self.statute.citation.format(provision.article) if provision.article else ""
        source += ", as changed" * (key in dict(self.changes))
        return Yardstick(provision.rule, key, name, provision.value, unit, at_least, source)

    def with_limit(self, key: str, value: float) -> "Law":
        usual = Law(self.code).provisions.get(key)
        changes = {**dict(self.changes), key: value}
        if usual and usual.value == value:
            del changes[key]
        return replace(self, changes=tuple(sorted(changes.items())))

    @cached_property
    def breaks(self) -> list[tuple[int, int]]:
        """Work of over so many minutes needs a break of so many, in rising order."""
        tiers = (p for p in self.provisions.values() if p.rule is LawRule.BREAK)
        return sorted((int(tier.over * HOUR), round(tier.value)) for tier in tiers)

    def break_needed(self, work: float) -> int:
        return max((length for over, length in self.breaks if work > over), default=0)

    def break_within(self, length: int) -> int:
        """The shortest lawful break for a duty of this length, the break included."""
        choices = sorted({0, *(minutes for _, minutes in self.breaks)})
        enough = (pause for pause in choices if pause >= self.break_needed(length - pause))
        return min(next(enough), length)

    def work_in(self, length: int, break_length: int | None) -> int:
        """The working time of a duty."""
        if break_length is None:
            break_length = 0 if self.statute.unstated_break_is_work else self.break_within(length)
        return max(0, length - break_length)

    def is_night(self, start: int, end: int) -> bool:
        return self.statute.night.holds(start, end)
