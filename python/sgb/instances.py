"""Finds the objects that a program made before enable()."""

from __future__ import annotations

import gc
import sys
from typing import Any


def instances_of(module_name: str, class_name: str) -> list[Any]:
    module = sys.modules.get(module_name)
    if module is None:
        return []
    wanted = getattr(module, class_name)
    # isinstance() would ask each object for its __class__, which wakes lazy proxies.
    return [candidate for candidate in gc.get_objects() if issubclass(type(candidate), wanted)]
