import sys

from flurry.golf.cli import main

sys.exit(main())
