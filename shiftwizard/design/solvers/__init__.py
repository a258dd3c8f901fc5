"""The design solvers, and the parts that they share. `design.solve` is the way in."""
