"""Lets `python -m explorer.cli` stand for `balanced-product`."""

import sys

from explorer.cli import main

sys.exit(main())
