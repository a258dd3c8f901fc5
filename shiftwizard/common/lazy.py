"""The one way to put off a slow import. Name the module once for mypy and once for the program:

if TYPE_CHECKING:
    from shiftwizard.rota.solvers import exact
else:
    exact = LazyModule("shiftwizard.rota.solvers.exact")
"""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from types import ModuleType
from typing import Any


class LazyModule:
    """Stands for a module, which is imported by whichever thread first uses something in it.

    A second thread waits for that import. `importlib.util.LazyLoader` would hand it a half-made
    module before Python 3.12.
    """

    def __init__(self, name: str) -> None:
        self._name = name

    def __getattr__(self, attribute: str) -> Any:
        return getattr(import_module(self._name), attribute)


def load(module: ModuleType) -> None:
    """Import a lazy module ahead of its first use."""
    import_module(module.__name__)


@contextmanager
def put_off(name: str, *annotations: str) -> Iterator[None]:
    """For a library that imports a module for its annotations, and otherwise seldom uses it."""
    if name in sys.modules:
        yield
        return
    sys.modules[name] = stand_in = ModuleType(name)
    vars(stand_in).update({each: type(each, (), {}) for each in annotations})
    try:
        yield
    finally:
        del sys.modules[name]
        for each in annotations:
            delattr(stand_in, each)
        vars(stand_in)["__getattr__"] = LazyModule(name).__getattr__
