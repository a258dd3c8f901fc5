"""The rota solvers. `rota.solve` is the way in."""
