"""The pages of the rota."""

from collections.abc import Iterator

from shiftwizard.files.exports.pages.page import (
    Page,
)
from shiftwizard.files.exports.pages.table import one_total, table_pages
from shiftwizard.plan.document import Plan
from shiftwizard.plan.reports.rota import rota_table


def rota_pages(plan: Plan) -> Iterator[Page]:
    if plan.rota and plan.rota.result:
        yield from table_pages(one_total(rota_table(plan)))
