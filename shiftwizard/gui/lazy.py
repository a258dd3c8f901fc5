"""The modules that are too slow to import before the window shows.

Use a solver inside the work that a task runs, so that the worker waits for it and not the window.
"""

from typing import TYPE_CHECKING

from shiftwizard.common.lazy import LazyModule

if TYPE_CHECKING:
    from shiftwizard.activities import solve as activities
    from shiftwizard.design import solve as design
    from shiftwizard.design import tradeoff
    from shiftwizard.files import opening
    from shiftwizard.files.exports import ics, pdf, workbook
    from shiftwizard.gui.dialogs import printing
    from shiftwizard.gui.preview import dialog as preview
    from shiftwizard.rota.diagnosis import diagnose, misses
    from shiftwizard.rota.solvers import exact, min_conflicts, repair, trade_offs
    from shiftwizard.rota.wizard import classes, orders, prospects, terms
else:
    activities = LazyModule("shiftwizard.activities.solve")
    design = LazyModule("shiftwizard.design.solve")
    tradeoff = LazyModule("shiftwizard.design.tradeoff")
    opening = LazyModule("shiftwizard.files.opening")
    ics = LazyModule("shiftwizard.files.exports.ics")
    pdf = LazyModule("shiftwizard.files.exports.pdf")
    workbook = LazyModule("shiftwizard.files.exports.workbook")
    printing = LazyModule("shiftwizard.gui.dialogs.printing")
    preview = LazyModule("shiftwizard.gui.preview.dialog")
    diagnose = LazyModule("shiftwizard.rota.diagnosis.diagnose")
    misses = LazyModule("shiftwizard.rota.diagnosis.misses")
    min_conflicts = LazyModule("shiftwizard.rota.solvers.min_conflicts")
    trade_offs = LazyModule("shiftwizard.rota.solvers.trade_offs")
    prospects = LazyModule("shiftwizard.rota.wizard.prospects")
    exact = LazyModule("shiftwizard.rota.solvers.exact")
    repair = LazyModule("shiftwizard.rota.solvers.repair")
    classes = LazyModule("shiftwizard.rota.wizard.classes")
    orders = LazyModule("shiftwizard.rota.wizard.orders")
    terms = LazyModule("shiftwizard.rota.wizard.terms")
