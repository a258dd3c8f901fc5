"""The settings of the min-conflicts search, apart from it so that the window loads no solver."""

from dataclasses import dataclass
from enum import StrEnum


class Variant(StrEnum):
    TABU = "tabu"
    RESTARTS = "restarts"
    RANDOM_WALK = "random-walk"
    RANDOM_NOISE = "random-noise"


@dataclass(frozen=True)
class Parameters:
    variant: Variant = Variant.TABU
    longest_swap: int = 4
    """Days in a row. Longer swaps seldom help, and all lengths are tried at each step."""
    tabu_per_group: float = 4.0
    """For so many steps a group, a swap may not be taken back."""
    noise_percent: float = 5.0
    """Of the swaps that the random variants make blindly."""
    patience_per_day: int = 30
    """A restart follows so many steps without progress, for each day of the cycle."""
