import sys

from shiftwizard.cli.main import main

sys.exit(main())
