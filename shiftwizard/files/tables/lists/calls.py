"""Tells volumes of calls from head counts, and asks how the one becomes the other."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache

from shiftwizard.common.clock import HOUR
from shiftwizard.common.errors import InputError
from shiftwizard.design.erlang import Service, staff_for
from shiftwizard.files.questions import Answers, ask, ask_typed
from shiftwizard.files.tables.lists.table import Table
from shiftwizard.files.tables.vocabulary import Role, plain, role_of
from shiftwizard.files.text import decimal_number

_VOLUMES = re.compile(
    r"\b(?:calls|call (?:volumes?|forecast|arrivals|counts?)|contacts|chats|tickets|offered|"
    r"volumes?|arrivals|customers|footfall|visitors|orders|transactions|anrufe|anruf\w+|\w*volumen|"
    r"gesprache|kunden|appels|llamadas|oproepen|gesprekken|telefoontjes|chiamate|chamadas|ligacoes|"
    r"samtal|opkald|anrop|polaczen\w*)\b"
)
_STAFF = re.compile(
    r"\b(?:staff|agents|people|head ?counts?|fte|\w*bedarf|agenten|mitarbeiter|personal|effectifs?|"
    r"agentes|medewerkers|operatori)\b"
)
_PER_HOUR = re.compile(r"(?:per|an|pro|je|par|por|all|/) ?'?(?:hour|stunde|heure|hora|uur|ora|h)\b")
_SERVICE = re.compile(r"\s*([\d.,]+)\s*%?\s*(?:/|in)\s*([\d.,]+)\s*s?\s*")

Staffing = Callable[[float, int], int]
"""From the calls in a row and its minutes, to people."""


def is_volume(heading: str) -> bool:
    return bool(_VOLUMES.search(plain(heading).replace("_", " ")))


def is_offered(heading: str) -> bool:
    """All the calls that came, beside those that were answered or lost."""
    return bool(re.search(r"offered|received|angebot|eingehend|recus|recibid", plain(heading)))


def staffing_of(table: Table, columns: Sequence[int], lengths: Sequence[int]) -> Staffing | None:
    """None if the numbers are people."""
    headings = [table.headings[column] for column in columns]
    texts = [*headings, *table.headings[:1], *table.titles]
    is_staff = any(role_of(heading) is Role.COUNT for heading in headings) or any(
        _STAFF.search(plain(text)) and not is_volume(text) for text in texts
    )
    sign = next((text for text in texts if is_volume(text)), "")
    question = "What are the numbers?"
    if doubt := bool(sign) and not is_staff:
        question = (
            f"“{sign[:60]}” says that the numbers are calls, not people. "
            "How should the calls become staff?"
        )
    options = {
        "calls": "calls: work out the people that they need",
        "people": "people, as they stand",
    }
    if ask(table.answers, "numbers", question, options, "" if doubt else "people") == "people":
        return None
    service = service_of(table.answers)
    hourly = False
    if set(lengths) != {HOUR} and any(_PER_HOUR.search(plain(text)) for text in texts):
        options = {"row": "the calls within that row's time", "hour": "a rate of calls an hour"}
        question = "The title speaks of hours, and the rows are not hours. What is each number?"
        hourly = table.ask("per", question, options) == "hour"
    table.answers.note(
        f"The calls became head counts by Erlang C, the usual formula for a queue: "
        f"{service.handling:g} s a call, "
        f"{service.level:g}% answered within {service.wait:g} s, {service.shrinkage:g}% shrinkage."
    )
    return cache(lambda calls, minutes: staff_for(calls, HOUR if hourly else minutes, service))


def service_of(answers: Answers) -> Service:
    question = "How many seconds does a call take, with the work after it?"
    handled = ask_typed(answers, "handling", question, "180", lambda text: Service(_seconds(text)))

    def with_level(text: str) -> Service:
        if not (match := _SERVICE.fullmatch(text)):
            raise InputError(f"“{text[:40]}” is not a service level such as 80/20.")
        level, wait = (decimal_number(part, "The service level") for part in match.groups())
        return replace(handled, level=level, wait=wait)

    question = "Service level: what percentage is to be answered, within how many seconds?"
    served = ask_typed(answers, "service", question, "80/20", with_level, default="80/20")

    def with_shrinkage(text: str) -> Service:
        return replace(served, shrinkage=decimal_number(text.rstrip("% "), "The shrinkage"))

    question = (
        "Shrinkage: what percentage of paid time goes on meetings, training and any breaks that "
        "you will not plan into the shifts?"
    )
    return ask_typed(answers, "shrinkage", question, "30", with_shrinkage, default="0")


def _seconds(text: str) -> float:
    minutes, _, seconds = text.rstrip("s ").rpartition(":")
    what = "The handling time"
    return 60 * decimal_number(minutes or "0", what) + decimal_number(seconds, what)
