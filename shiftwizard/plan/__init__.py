"""The planner's document, the hand-overs between stages, and the dated calendar."""
