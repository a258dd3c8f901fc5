"""What calamine does not tell of a workbook, from its XML.

It gives an error, and a formula with no result, as an empty cell, which would be a day off. It
knows no number formats, and no merged cells in .ods. And it sets memory aside for the whole
rectangle of a sheet, so the size must be known before it reads one.
"""

import html
import re
from dataclasses import dataclass, field
from typing import Any
from xml.etree import ElementTree
from xml.parsers import expat
from zipfile import ZipFile

from shiftwizard.common.errors import require
from shiftwizard.files.tables.grid import (
    MAX_TABLE_CELLS,
    TOO_LARGE,
    Area,
    column_index,
    column_letters,
)

_LARGEST_RECTANGLE = 5 * MAX_TABLE_CELLS
_FILLED = re.compile(rb' r="([A-Za-z]+)(\d+)"[^<>]*+(?<!/)><(?!/)')
_WITHOUT_RESULT = re.compile(
    rb'<c r="([A-Z]+)(\d+)"(?![^>]* t="str")[^>]*+>'
    rb"<f[^>]*+>([^<]*+)(?:</f>)?(?:<v ?/>|<v></v>)?</c>"
)
_ERROR = re.compile(
    rb'<c r="([A-Z]+)(\d+)"[^>]* t="e"[^>]*+>(?:<f[^>]*+>[^<]*+(?:</f>)?)?<v>([^<]*)'
)
_BUILT_IN_FORMATS = {"2": "0.00", "9": "0%", "10": "0.00%"}


@dataclass
class Extras:
    shown: dict[tuple[int, int], str] = field(default_factory=dict)
    """By row and column, the text to take in place of calamine's value."""
    merged: list[Area] = field(default_factory=list)


def require_extent(row: int, column: int) -> None:
    require(
        (row + 1) * (column + 1) <= _LARGEST_RECTANGLE,
        f"{TOO_LARGE} It reaches to row {row + 1:,} and column {column_letters(column)}.",
    )


def xlsx_extras(archive: ZipFile) -> dict[str, Extras]:
    """For each visible sheet."""
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {link.get("Id"): link.get("Target", "") for link in links}
    parts = {}
    for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet"):
        if sheet.get("state", "visible") == "visible":
            target = next(targets[value] for key, value in sheet.items() if key.endswith("}id"))
            path = target[1:] if target.startswith("/") else f"xl/{target}"
            parts[sheet.get("name", "")] = archive.read(path)
    require(sum(xml.count(b"</c>") for xml in parts.values()) <= MAX_TABLE_CELLS, TOO_LARGE)
    formats = _number_formats(archive)
    return {name: _sheet_extras(xml, formats) for name, xml in parts.items()}


def _sheet_extras(xml: bytes, formats: dict[bytes, str]) -> Extras:
    if filled := _FILLED.findall(xml):
        columns, rows = map(set, zip(*filled, strict=True))
        require_extent(max(map(int, rows)) - 1, max(column_index(c.decode()) for c in columns))
    found: list[tuple[Any, ...]] = []
    if b"<f" in xml:
        found += [(*at, "=" + html.unescape(f.decode())) for *at, f in _WITHOUT_RESULT.findall(xml)]
    if b't="e"' in xml:
        found += [(*at, error.decode()) for *at, error in _ERROR.findall(xml)]
    if formats:
        styled = (
            rb'<c r="([A-Z]+)(\d+)" s="(%b)"(?: t="n")?>(?:<f[^>]*+>[^<]*+(?:</f>)?)?<v>([^<]+)'
        )
        for *at, style, value in re.findall(styled % b"|".join(formats), xml):
            number = float(value)
            found.append((*at, f"{number:.2f}" if formats[style] == "0.00" else f"{number:.0%}"))
    return Extras({(int(row) - 1, column_index(at.decode())): text for at, row, text in found})


def _number_formats(archive: ZipFile) -> dict[bytes, str]:
    """The styles that change a number's meaning: 6.30 is a time and 6.3 is not, nor is 67%."""
    if "xl/styles.xml" not in archive.namelist():
        return {}
    styles = ElementTree.fromstring(archive.read("xl/styles.xml"))
    codes = _BUILT_IN_FORMATS | {
        each.get("numFmtId", ""): each.get("formatCode", "")
        for each in styles.iterfind("{*}numFmts/*")
    }
    used = (codes.get(style.get("numFmtId", ""), "") for style in styles.iterfind("{*}cellXfs/*"))
    return {b"%d" % at: code for at, code in enumerate(used) if code == "0.00" or code[-1:] == "%"}


def ods_extras(archive: ZipFile) -> dict[str, Extras]:
    xml = archive.read("content.xml")
    require(xml.count(b"office:value-type=") <= MAX_TABLE_CELLS, TOO_LARGE)
    walk = _OdsWalk()
    parser = expat.ParserCreate()
    parser.StartElementHandler = walk.enter
    parser.Parse(xml, True)
    return walk.sheets


class _OdsWalk:
    """Counts rows and columns, of which one element may stand for a million."""

    def __init__(self) -> None:
        self.sheets: dict[str, Extras] = {}
        self._extras = Extras()
        self._rows = range(0)
        self._column = self._widest = self._filled = 0

    def enter(self, tag: str, attributes: dict[str, str]) -> None:
        if tag in ("table:table-cell", "table:covered-table-cell"):
            self._cell(attributes)
        elif tag == "table:table-row":
            repeated = int(attributes.get("table:number-rows-repeated", 1))
            self._rows, self._column = range(self._rows.stop, self._rows.stop + repeated), 0
        elif tag == "table:table":
            self._extras = self.sheets[attributes.get("table:name", "")] = Extras()
            self._rows, self._widest = range(0), 0

    def _cell(self, attributes: dict[str, str]) -> None:
        row, column = self._rows.start, self._column
        self._column += int(attributes.get("table:number-columns-repeated", 1))
        kind, formula = attributes.get("office:value-type"), attributes.get("table:formula")
        if not kind and not formula:
            return
        self._widest = max(self._widest, self._column)
        self._filled += len(self._rows) * (self._column - column)
        if self._filled > MAX_TABLE_CELLS or self._rows.stop * self._widest > _LARGEST_RECTANGLE:
            require(self._filled <= MAX_TABLE_CELLS, TOO_LARGE)
            require_extent(self._rows.stop - 1, self._widest - 1)
        if formula and (not kind or attributes.get("calcext:value-type") == "error"):
            self._extras.shown[row, column] = formula.removeprefix("of:")
        elif kind == "percentage":
            self._extras.shown[row, column] = f"{float(attributes['office:value']):.0%}"
        high = int(attributes.get("table:number-rows-spanned", 1))
        wide = int(attributes.get("table:number-columns-spanned", 1))
        if min(high, wide) > 0 and high * wide > 1:
            self._extras.merged.append(Area(range(row, row + high), range(column, column + wide)))
