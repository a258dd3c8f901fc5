"""The one way to put off a slow import. Name the module once for mypy and once for the program:

if TYPE_CHECKING:
    from shiftwizard.rota.solvers import exact
else:
    exact = LazyModule("shiftwizard.rota.solvers.exact")
"""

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
