"""Grids with days along one axis, and people, weeks or shifts along the other."""
