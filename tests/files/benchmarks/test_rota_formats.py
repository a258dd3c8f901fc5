"""The rota text format and the two MiniZinc dialects."""

from dataclasses import replace

import pytest

from shiftwizard.common.errors import InputError
from shiftwizard.files.opening import read_content, read_rota_problem
from shiftwizard.rota.problem import Bounds, RotaProblem, Shift
from tests.files.samples import CHALLENGE_DZN, GROUPS_DZN, ROTA_TEXT, read

PROBLEM = RotaProblem(
    groups=5,
    shifts=(
        Shift("D", "Day", 360, 480, Bounds(2, 6)),
        Shift("N", "Night", 1320, 480, Bounds(1, 4)),
    ),
    demand=((1, 1, 1, 1, 1, 1, 1), (2, 2, 2, 2, 2, 1, 0)),
    work=Bounds(2, 6),
    off=Bounds(1, 4),
    forbidden=(("N", "D"), ("N", "-", "D")),
)


def test_each_format_gives_the_problem():
    assert read(ROTA_TEXT) == read(CHALLENGE_DZN) == PROBLEM
    timeless = read(GROUPS_DZN)
    assert [shift.run for shift in timeless.shifts] == [Bounds(2, 6), Bounds(1, 4)]
    assert timeless.forbidden == (("A", "D"), ("A", "-", "D"))
    assert replace(timeless, shifts=PROBLEM.shifts, forbidden=PROBLEM.forbidden) == PROBLEM


@pytest.mark.parametrize(
    "text", [ROTA_TEXT, CHALLENGE_DZN, GROUPS_DZN], ids=["text", "dzn", "dzn2"]
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
@pytest.mark.parametrize("line_end", ["\r\n", "\r", " \t\n\n"])
def test_encodings_line_ends_and_spacing(text, encoding, line_end):
    comment = "# Größe\n" if text == ROTA_TEXT else "/* Größe; */\n"
    saved = (comment + text.strip()).replace(" ", "\t ").replace("\n", line_end)
    assert read_content(saved.encode(encoding)) == read(text)


@pytest.mark.parametrize(
    ("text", "old", "new", "message"),
    [
        (ROTA_TEXT, "\n5\n", "\nfive\n", "line 3: The number of groups must be a whole number"),
        (
            ROTA_TEXT,
            "\n5\n",
            "\n99999999\n",
            "line 3: The number of groups must be from 1 to 10,000",
        ),
        (ROTA_TEXT, "2 2 2 2 2 1 0", "2 2 2 2 2 1", "line 6: Expected 7"),
        (ROTA_TEXT, "2 2 2 2 2 1 0", "2 2 2 2 2 1 -1", "line 6: A demand must be from 0"),
        (ROTA_TEXT, "N 1320", "D 1320", "line 9: Two shifts have the letter D"),
        (ROTA_TEXT, "\n1 4\n", "\n4 1\n", "line 10: The fewest days off in a row"),
        (ROTA_TEXT, "N - D", "N - X", "line 14: “X” in a forbidden sequence"),
        (ROTA_TEXT, "N - D", "", "line 13: The file ends here"),
        (ROTA_TEXT, "N - D", "N - D\nD N", "line 15: “D N” stands after the end"),
        (CHALLENGE_DZN, "nb_forbidden = 2;", "", "no value for nb_forbidden"),
        (CHALLENGE_DZN, "[360, 1320];", "[360, 1320]", "line 8: A “;” is missing"),
        (CHALLENGE_DZN, "[360, 1320]", "[360]", "line 8: shift_start needs 2 values"),
        (CHALLENGE_DZN, "[1, 1]", "[1, 3]", "line 14: Each of forbidden_after must be from 1 to 2"),
        (CHALLENGE_DZN, "true", "yes", "line 15: .* true or false"),
        (GROUPS_DZN, "{1}", "{1..999999999999}", "line 8: The range .* is too long"),
        (GROUPS_DZN, "2, 0, 1", "2, 0", "line 9: forbidden3 needs three"),
        (GROUPS_DZN, "groups = 5;", "groups = 5; groups = 6;", "line 1: groups is given twice"),
        ("size = 3;", "", "", "neither a rota problem nor"),
    ],
    ids=lambda value: value[:24],
)
def test_faults_name_their_line(text, old, new, message):
    with pytest.raises(InputError, match=message):
        read(text.replace(old, new))


def test_the_public_dzn_files_equal_their_text_files(shared):
    paths = list((shared / "data" / "rota" / "dzn").glob("groups-*.dzn"))
    assert paths
    for path in paths:
        name = path.stem.removeprefix("groups-").removeprefix("Example")
        text = read_rota_problem(shared / "data" / "rota" / "real" / f"Example{name}.txt")
        dzn = read_rota_problem(path)
        assert replace(dzn, shifts=text.shifts, forbidden=text.forbidden) == text
        assert (dzn.runs, set(dzn.forbidden)) == (text.runs, set(text.forbidden))
