"""Rules, rotas and lists of shifts. Pins, hand edits and ergonomic limits always stay."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from shiftwizard.common.clock import DAY, WEEK_DAYS
from shiftwizard.common.errors import InputError, require
from shiftwizard.common.words import listed
from shiftwizard.files.merging.context import Context
from shiftwizard.files.merging.rota_rules import as_shift, known_shifts, usual_shifts
from shiftwizard.files.tables.content import ListedShift, RotaTable, ShiftList, as_code
from shiftwizard.files.tables.words.code_words import Span
from shiftwizard.plan.handovers.rules_met import cover_of, rules_met_by
from shiftwizard.plan.stages.rota import RotaStage
from shiftwizard.rota.problem import MAX_SHIFTS, OFF, Bounds, RotaProblem, Shift
from shiftwizard.rota.rota import Layout, Rota

_USUAL_WEEKLY_MINUTES = 40 * 60


def merge_rules(context: Context, problem: RotaProblem) -> RotaStage:
    earlier = context.plan.rota
    return earlier.restarted(problem) if earlier else RotaStage(problem)


def merge_rota(context: Context, table: RotaTable) -> RotaStage:
    """The rota is judged by the open rules. With none, it gets rules that it meets."""
    known = known_shifts(context.plan)
    codes = _codes(table, known)
    rows = [[codes[cell] for cell in row] for row in table.rows]
    stage = context.plan.rota
    rota = next(_readings(rows, table.on_weekdays, stage.problem if stage else None))
    width = len(rows[0]) if rota.width == len(rows[0]) else WEEK_DAYS
    used = {codes[shift.code]: shift for shift in table.shifts if shift.code in codes}
    new = usual_shifts({c: s.code for c, s in used.items() if not s.length and c not in known})
    timed = {code: _updated(known.get(code), s, code) for code, s in used.items() if s.length}
    shifts = [timed.pop(code, shift) for code, shift in known.items() if code in used]
    shifts += sorted([*timed.values(), *new], key=lambda shift: (shift.start % DAY, shift.code))
    context.suggest_times({used[s.code].code: str(Span(s.start, s.length)) for s in new})
    if stage and any(stage.problem.by_code.get(shift.code, shift) != shift for shift in shifts):
        own = {shift.code: shift for shift in shifts}
        updated = tuple(own.get(shift.code, shift) for shift in stage.problem.shifts)
        stage = stage.with_rules(replace(stage.problem, shifts=updated))
        context.note("The open shifts got the times and breaks that the file gives them.")
    if stage:
        try:
            return stage.with_rota(rota)
        except InputError as misfit:
            options = {
                "adapt": "keep my limits, and take groups, shifts and demand from the rota",
                "new": "start with new rules that this rota meets",
            }
            question = f"{misfit} Which rules should it be judged by?"
            if context.ask("rules", question, options) == "adapt":
                _note_assumed_times(context, new)
                adapted = stage.with_rules(_adapted(stage.problem, rota, shifts, width))
                return adapted.with_rota(rota)
    _note_assumed_times(context, new)
    context.note("The file has no rules, so the rota got some that it meets. See step 1.")
    return merge_rules(context, rules_met_by(rota, shifts, width)).with_rota(rota)


def merge_shifts(context: Context, table: ShiftList) -> RotaStage:
    """Shifts of the open rules get their new times, and the others are added."""
    stage = context.plan.rota
    if stage is None:
        return RotaStage(_starter_rules(context, table))
    problem = stage.problem
    shifts = dict(problem.by_code)
    demand = dict(zip(problem.codes, problem.demand, strict=True))
    for listed_shift in table.shifts:
        code = as_code(listed_shift.code)
        shifts[code] = _updated(shifts.get(code), listed_shift, code)
        demand.setdefault(code, (0,) * problem.width)
    return stage.with_rules(
        replace(problem, shifts=tuple(shifts.values()), demand=tuple(demand.values()))
    )


def _starter_rules(context: Context, table: ShiftList) -> RotaProblem:
    context.note("The file has only shifts. Enter their demand and the groups in step 1.")
    demand = ((1,) * WEEK_DAYS,) * len(table.shifts)
    minutes = WEEK_DAYS * sum(shift.length for shift in table.shifts)
    groups = max(-(-minutes // _USUAL_WEEKLY_MINUTES), len(table.shifts) * 3 // 2 + 1)
    problem = RotaProblem(
        groups, tuple(map(as_shift, table.shifts)), demand, Bounds(2, 6), Bounds(1, 4)
    )
    return replace(problem, forbidden=problem.pairs_short_of_rest())


def _updated(old: Shift | None, row: ListedShift, code: str) -> Shift:
    new = as_shift(row, code)
    if old is None:
        return new
    keeps_break = row.break_minutes is None and old.break_length < row.length
    return replace(
        old,
        name=old.name if row.name in ("", row.code) else row.name,
        start=row.start,
        length=row.length,
        colour=row.colour or old.colour,
        break_length=old.break_length if keeps_break else new.break_length,
    )


def _codes(table: RotaTable, known: dict[str, Shift]) -> dict[str, str]:
    """The letter that each cell stands for."""
    cells = dict.fromkeys(cell for row in table.rows for cell in row if cell)
    require(len(cells) <= MAX_SHIFTS, f"The rota has more than {MAX_SHIFTS} different shifts.")
    names = [shift.name.casefold() for shift in known.values()]
    spelt = {name: code for name, code in zip(names, known, strict=True) if names.count(name) == 1}
    spelt |= {code.casefold(): code for code in known} | {code: code for code in known}
    codes = {"": OFF}
    for cell in cells:
        code = as_code(cell)
        if own := spelt.get(cell) or spelt.get(cell.casefold()):
            code = own
        elif code in codes.values() or code in known:
            code = f"{code[:12]}~{len(codes)}"
        codes[cell] = code
    return codes


def _readings(
    rows: list[list[str]], on_weekdays: bool, rules: RotaProblem | None
) -> Iterator[Rota]:
    """The rotas that are exported as these rows, the likeliest first."""
    groups, columns = len(rows), len(rows[0])
    cells = tuple(cell for row in rows for cell in row)
    plain = columns == (rules.width if rules else WEEK_DAYS)
    if on_weekdays and not plain:
        width = columns // (WEEK_DAYS if groups % WEEK_DAYS else groups)
        with suppress(InputError):
            series = Rota(width, cells[: groups * width])
            steady = all(len(set(row)) == 1 for row in cover_of(series, set(cells), width))
            if steady and Layout.unrolled(groups, width).rows(series) == rows:
                yield series
    yield Rota(columns, cells)


def _adapted(problem: RotaProblem, rota: Rota, shifts: list[Shift], width: int) -> RotaProblem:
    every = {shift.code: shift for shift in (*problem.shifts, *shifts)}
    return replace(
        problem,
        groups=rota.groups,
        shifts=tuple(every.values()),
        demand=cover_of(rota, every, width),
    )


def _note_assumed_times(context: Context, shifts: list[Shift]) -> None:
    if codes := [shift.code for shift in shifts]:
        context.note(f"The times of {listed(codes)} are assumed: check them in step 1.")
