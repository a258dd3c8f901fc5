"""Where the bundled programs start."""

import os
import sys
from pathlib import Path

from shiftwizard.cli.main import main

# PyInstaller would give matplotlib a new folder at each start, and so a new search for fonts.
cache = os.environ.get("LOCALAPPDATA") or os.environ.get("XDG_CACHE_HOME")
folder = Path(cache or os.path.expanduser("~/.cache"))  # noqa: PTH111  # it cannot fail
os.environ["MPLCONFIGDIR"] = str(folder / "shiftwizard" / "matplotlib")

sys.exit(main())
