"""Tells whether something is still what a result was made from."""

import hashlib
import json
from collections.abc import Collection
from dataclasses import MISSING, fields
from datetime import date
from functools import cache
from typing import Any


def fingerprint(*values: object, without: Collection[str] = ()) -> str:
    """A short hash of dataclasses and plain values, less the fields named in `without`.

    A field at its default is left out, so a new field counts only where it is used.
    """

    def used(record: Any) -> object:
        if isinstance(record, date):
            return record.isoformat()
        # A saved plan reads the weight 1 back as 1.0.
        return {
            name: int(value) if isinstance(value, float) and value.is_integer() else value
            for name, default in _defaults(record.__class__).items()
            if name not in without and (value := getattr(record, name)) != default
        }

    text = json.dumps(values, default=used, sort_keys=True)
    return hashlib.sha256(text.encode()).hexdigest()[:16]


@cache
def _defaults(kind: Any) -> dict[str, object]:
    return {
        field.name: field.default if field.default_factory is MISSING else field.default_factory()
        for field in fields(kind)
    }
