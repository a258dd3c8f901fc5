"""The figures by which step 4's rotas are told apart."""

from typing import NamedTuple

from shiftwizard.rota.judgement import Judgement
from shiftwizard.rota.problem import Preference, RotaProblem
from shiftwizard.rota.ranking import Rank, Score
from shiftwizard.rota.rota import Rota


class RatedRota(NamedTuple):
    rota: Rota
    judgement: Judgement
    score: Score

    @staticmethod
    def of(problem: RotaProblem, rota: Rota) -> "RatedRota":
        """Does all the judging, so that a worker can take it off the window."""
        judgement = Judgement(problem, rota)
        _ = judgement.law, judgement.guidance
        return RatedRota(rota, judgement, Score.judged(judgement))

    def rank(self, prefer: Preference) -> Rank:
        own = self.score.rank(prefer, self.judgement.problem.guidance)
        return len(self.judgement.unlawful), *own, self.score.risk
