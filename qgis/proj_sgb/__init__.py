"""Brazil's historical datums, as IBGE published them."""

from typing import Any


def classFactory(iface: Any) -> object:
    from .plugin import Plugin

    return Plugin(iface)
