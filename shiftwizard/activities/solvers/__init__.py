"""The activity solvers. `activities.solve` is the way in."""
