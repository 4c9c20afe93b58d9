import sys

from flurry.cli.main import main

sys.exit(main())
