"""import_modules.py MODULE...: imports each, and so fails if one is missing or broken."""

import importlib
import sys

for name in sys.argv[1:]:
    importlib.import_module(name)
