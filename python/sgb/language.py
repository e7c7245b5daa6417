"""Each text stands in English and in Brazilian Portuguese, side by side."""

import os
import re
import sys


def _system_speaks_portuguese() -> bool:
    if sys.platform == "win32":
        import ctypes

        primary_language_bits, portuguese = 0x3FF, 0x16
        language = ctypes.windll.kernel32.GetUserDefaultUILanguage()
        return bool(language & primary_language_bits == portuguese)
    return False


def _language_of(name: str) -> str:
    """From a name such as pt, pt_BR.UTF-8 or en-GB."""
    return re.split(r"[-_.@:]", name)[0]


def _speaks_portuguese() -> bool:
    """Chooses as the sgb command does."""
    # Each of these may be a list in order of preference, such as es:pt_BR:en.
    for variable in ("SGB_LANG", "LANGUAGE"):
        for language in map(_language_of, os.environ.get(variable, "").split(":")):
            if language in ("pt", "en"):
                return language == "pt"
    for variable in ("LC_ALL", "LC_MESSAGES", "LANG"):
        if os.environ.get(variable):
            return _language_of(os.environ[variable]) == "pt"
    return _system_speaks_portuguese()


def say(english: str, portuguese: str) -> str:
    return portuguese if _speaks_portuguese() else english


class Error(RuntimeError):
    """Why proj-sgb could not do what was asked, in the user's language."""


def refusal(english: str, portuguese: str) -> Error:
    return Error(say(english, portuguese))
