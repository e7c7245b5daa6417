"""Each text stands in English and in Brazilian Portuguese, side by side."""

import os
import sys


def _system_speaks_portuguese() -> bool:
    if sys.platform == "win32":
        import ctypes

        primary_language_bits, portuguese = 0x3FF, 0x16
        language = ctypes.windll.kernel32.GetUserDefaultUILanguage()
        return bool(language & primary_language_bits == portuguese)
    return False


def _speaks_portuguese() -> bool:
    # LANGUAGE is a list in order of preference, such as es:pt_BR:en.
    for preference in os.environ.get("LANGUAGE", "").lower().split(":"):
        if preference.startswith(("pt", "en")):
            return preference.startswith("pt")
    for variable in ("LC_ALL", "LC_MESSAGES", "LANG"):
        if os.environ.get(variable):
            return os.environ[variable].lower().startswith("pt")
    return _system_speaks_portuguese()


def say(english: str, portuguese: str) -> str:
    return portuguese if _speaks_portuguese() else english


class Error(RuntimeError):
    """Why proj-sgb could not do what was asked, in the user's language."""


def refusal(english: str, portuguese: str) -> Error:
    return Error(say(english, portuguese))
