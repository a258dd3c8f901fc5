"""The figures by which designs are compared: their own, and those of their rotas."""

from dataclasses import replace

from shiftwizard.common.control import Control, Stopped
from shiftwizard.common.errors import InputError
from shiftwizard.design.wages import Pay
from shiftwizard.plan.document import Plan
from shiftwizard.plan.handovers.to_rota import design_to_rota
from shiftwizard.plan.reports.design import headline_figures
from shiftwizard.plan.stages.design import DesignStage, PinnedDesign

CAPTIONS = (
    "Hours\nshort", "Hours\nover", "Shifts", "People\nneeded", "Wages",
    "Groups", "Hours\na week", "Free\nweekends", "Weekends\nin a row",
)  # fmt: skip


def own_figures(design: PinnedDesign, pay: Pay) -> list[str]:
    values = [value for _, value in headline_figures(design.problem, design.shifts, pay)]
    return [*values, ""][:5]


def rota_figures(plan: Plan, design: PinnedDesign, control: Control) -> list[str]:
    """Of the rota that the plan would get from this design."""
    try:
        stage = DesignStage(design.problem, design.shifts)
        rota = design_to_rota(replace(plan, design=stage), control).rota
    except InputError:
        rota = None
    except Stopped:
        return ["out of time", "", "", ""]
    if rota is None or rota.result is None:
        return ["none found", "", "", ""]
    judgement = rota.result.judgement
    weekends = judgement.weekends
    return [
        f"{rota.problem.groups:,}",
        f"{judgement.weekly_hours:.1f}",
        f"{weekends.free} of {weekends.weeks}",
        str(weekends.most_worked_in_a_row) if weekends.free else "all",
    ]
