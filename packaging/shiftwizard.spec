# The PyInstaller recipe: one folder with a windowed and a console program.
# Build it with `python packaging/run.py bundle`.

import sys
from pathlib import Path

from PyInstaller.utils.hooks import (
    collect_data_files,
    collect_dynamic_libs,
    collect_submodules,
    copy_metadata,
)

ROOT = Path(SPECPATH).parent
sys.path[:0] = [SPECPATH, str(ROOT)]

from notices import write_notices
from trimming import UNUSED_MODULES, trimmed

analysis = Analysis(
    [str(ROOT / "packaging" / "entry.py")],
    pathex=[str(ROOT)],
    # On Windows, OR-Tools loads its libraries by name, which no analysis can see.
    binaries=collect_dynamic_libs("ortools") if sys.platform == "win32" else [],
    datas=[
        (str(ROOT / "resources"), "shiftwizard/_shipped/resources"),
        (str(ROOT / "docs"), "shiftwizard/_shipped/docs"),
        *collect_data_files("tzdata"),
        *collect_data_files("holidays", includes=["locale/en_US/**"]),
        *copy_metadata("holidays"),
    ],
    hiddenimports=[
        *collect_submodules("shiftwizard", lambda name: name != "shiftwizard.__main__"),
        *collect_submodules("tzdata"),
        *collect_submodules("holidays"),
        *collect_submodules("msgspec"),
        *collect_submodules("fontTools.ttLib.tables"),
        "ortools.util.python.sorted_interval_list",
    ],
    hooksconfig={"matplotlib": {"backends": ["QtAgg", "Agg", "SVG", "PDF"]}},
    excludes=UNUSED_MODULES,
)
scripts = [script for script in analysis.scripts if script[0] != "pyi_rth_mplconfig"]
files = trimmed(analysis.binaries + analysis.datas)
modules = PYZ(analysis.pure)
icon = str(ROOT / "resources" / "icon.png") if sys.platform == "win32" else None
programs = [
    EXE(modules, scripts, name=name, console=console, icon=icon, exclude_binaries=True, upx=False)
    for name, console in (("shiftwizard", True), ("shiftwizard-window", False))
]
folder = COLLECT(*programs, files, name="shiftwizard", upx=False)
write_notices(
    [Path(source) for _, source, kind in files + analysis.pure if source and kind != "SYMLINK"],
    Path(folder.name) / "licences",
)
