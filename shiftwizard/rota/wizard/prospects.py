"""What a choice in step 2 or 3 rules out of the guidance."""

from shiftwizard.common.control import Control
from shiftwizard.rota.judgement import Judgement
from shiftwizard.rota.problem import Preference, RotaProblem
from shiftwizard.rota.ranking import Aim
from shiftwizard.rota.rota import Rota
from shiftwizard.rota.solvers.exact import best_rota
from shiftwizard.rota.wizard.choices import BlockClass
from shiftwizard.rota.wizard.terms import most_humane
from shiftwizard.working_time.finding import Finding


def lost_by_class(problem: RotaProblem, example: Rota, control: Control) -> list[Finding]:
    own = problem.with_width(example.width).staffed_as(example.cells)
    aim = Aim(Preference.BALANCED, blocks=BlockClass.of(problem, example).blocks)
    return _lost(problem, best_rota(own, control, aim=aim) or example, control)


def lost_by_order(problem: RotaProblem, example: Rota, control: Control) -> list[Finding]:
    return _lost(problem, next(most_humane(problem, example, control), example), control)


def _lost(problem: RotaProblem, best_left: Rota, control: Control) -> list[Finding]:
    """The misses of the best rota that is left, where the best of all does better."""
    control.check()
    if not (misses := Judgement(problem, best_left).unadvised):
        return []
    best = Judgement(
        problem, best_rota(problem, control, aim=Aim(Preference.BALANCED)) or best_left
    )
    control.check()
    rivals = {finding.yardstick: finding for finding in best.guidance}
    return [miss for miss in misses if rivals[miss.yardstick].is_better_than(miss)]
