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
    longest_swap: int = 7
    """Days in a row. The paper stops at 4, but tight rules need whole work blocks to move."""
    tabu_per_group: float = 0.8
    """For so many steps a group, a swap may not be taken back. Longer bars the last repairs."""
    noise_percent: float = 5.0
    """Of the swaps that the random variants make blindly."""
    patience_per_day: int = 30
    """A restart follows so many steps without progress, for each day of the cycle."""
