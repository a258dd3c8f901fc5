"""Hands a linear program to a solver in one piece, which is faster than a call per number."""

from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from ortools.linear_solver import linear_solver_pb2

from shiftwizard.design.solvers.space import Floats, Ints

# A variable of MPModelProto on the wire: a tag and a size, then three tagged doubles.
_VARIABLE = np.dtype("u1,u1,u1,<f8,u1,<f8,u1,<f8")
_TAGS = (3 << 3 | 2, _VARIABLE.itemsize - 2, 1 << 3 | 1, 2 << 3 | 1, 3 << 3 | 1)


class Entries(NamedTuple):
    """Coefficients of the matrix. No place may come twice."""

    rows: Ints
    columns: Ints
    values: Ints


def load_equations(
    solver: Any, low: Floats, high: Floats, prices: Floats, entries: list[Entries], sums: Ints
) -> list[Any]:
    """Into an empty solver. Returns the variables."""
    tag, size, first, second, third = _TAGS
    variables = np.empty(len(prices), _VARIABLE)
    fields = (tag, size, first, low, second, high, third, prices)
    for name, values in zip(_VARIABLE.names or (), fields, strict=True):
        variables[name] = values
    model = linear_solver_pb2.MPModelProto.FromString(variables.tobytes())
    rows, columns, values = (np.concatenate(part) for part in zip(*entries, strict=True))
    order = np.argsort(rows, kind="stable")
    places, numbers = columns[order].tolist(), values[order].astype(float).tolist()
    ends = np.searchsorted(rows[order], np.arange(len(sums) + 1)).tolist()
    for total, (begin, end) in zip(sums.astype(float).tolist(), pairwise(ends), strict=True):
        model.constraint.add(
            lower_bound=total,
            upper_bound=total,
            var_index=places[begin:end],
            coefficient=numbers[begin:end],
        )
    if refusal := solver.LoadModelFromProto(model):
        raise ValueError(refusal)
    return list(solver.variables())
