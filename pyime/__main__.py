import sys

from pyime.cli import main

sys.exit(main())
