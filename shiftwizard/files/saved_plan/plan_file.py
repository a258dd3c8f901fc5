"""The saved plan: one readable JSON file with a version."""

import json
import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

import msgspec

from shiftwizard.common.errors import InputError, require
from shiftwizard.files.saving import write_atomically
from shiftwizard.files.text import decode, located, read_bytes, unicode_encoding
from shiftwizard.plan.document import Plan

SUFFIX = ".shiftplan"
FORMAT = "Shift Wizard plan"
VERSION = 1

MIGRATIONS: dict[int, Callable[[Any], Any]] = {}
"""For each earlier version, a function from its plan, as plain JSON data, to the next version's.

A new field with a default needs neither a new version nor a migration.
"""


def save_plan(plan: Plan, path: Path) -> None:
    write_atomically(path, plan_to_bytes(plan))


def load_plan(path: Path) -> Plan:
    with located(str(path)):
        return plan_from_bytes(read_bytes(path))


def plan_to_bytes(plan: Plan) -> bytes:
    document = {"format": FORMAT, "version": VERSION, "plan": msgspec.to_builtins(plan)}
    # Half a surrogate pair, which a paste can bring, must not keep the plan from being saved.
    return f"{_laid_out(document)}\n".encode("utf-8", "backslashreplace")


def plan_from_bytes(content: bytes) -> Plan:
    document = _parsed(decode(content))
    require(
        isinstance(document, dict) and document.get("format") == FORMAT,
        "This is not a plan saved by Shift Wizard.",
    )
    require(unicode_encoding(content), "An editor changed the plan's encoding. Save it as UTF-8.")
    version = document.get("version")
    require(type(version) is int and version >= 1, "The plan is damaged: it has no version.")
    require(
        version <= VERSION,
        f"A newer Shift Wizard saved this plan (file version {version}; this program reads up to "
        f"version {VERSION}). Install the newer program to open it.",
    )
    try:
        data = document.get("plan")
        for earlier in range(version, VERSION):
            data = MIGRATIONS[earlier](data)
        return msgspec.convert(data, Plan)
    except (msgspec.ValidationError, ArithmeticError, LookupError, UnicodeError) as error:
        cause = re.sub(r"(.*?)\.? - at `\$\.?(.*)`$", r"\1 (in \2)", str(error), flags=re.DOTALL)
        raise InputError(f"The plan is damaged: {cause.replace('`', '').rstrip('.')}.") from None


def looks_like_plan(text: str) -> bool:
    return text.lstrip().startswith("{") or f'"format": "{FORMAT}"' in text[:1000]


def _parsed(text: str) -> Any:
    try:
        document = json.loads(text, parse_constant=str)
        if re.search(r"\\u[dD][89a-fA-F]", text):  # half a surrogate pair cannot be exported
            return json.loads(json.dumps(document, ensure_ascii=False).encode("utf-8", "replace"))
        return document
    except json.JSONDecodeError as error:
        raise InputError(f"line {error.lineno}: The plan is damaged or cut short.") from None
    except (RecursionError, ValueError):
        raise InputError("This is not a plan saved by Shift Wizard.") from None


def _laid_out(value: Any, indent: str = "") -> str:
    """JSON with each record or list of plain values on one line."""
    is_record = isinstance(value, dict)
    items = value.values() if is_record else value if isinstance(value, list | tuple) else ()
    if not any(isinstance(item, dict | list | tuple) and item for item in items):
        return json.dumps(value, ensure_ascii=False)
    inner = indent + "  "
    lines = [_laid_out(item, inner) for item in items]
    if is_record:
        lines = [f"{json.dumps(key)}: {line}" for key, line in zip(value, lines, strict=True)]
    opening, closing = "{}" if is_record else "[]"
    return f"{opening}\n{inner}" + f",\n{inner}".join(lines) + f"\n{indent}{closing}"
