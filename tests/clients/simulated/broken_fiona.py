"""As fiona.py, is a library that is installed but cannot be imported."""

raise ImportError("no libgdal")
