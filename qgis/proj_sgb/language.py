"""Each text stands in English and in Brazilian Portuguese, side by side."""

from qgis.core import QgsApplication


def say(english: str, portuguese: str) -> str:
    return portuguese if QgsApplication.locale().startswith("pt") else english


class Refusal(Exception):
    """Why something is not done, and what to do instead."""

    def __init__(self, english: str, portuguese: str) -> None:
        super().__init__(say(english, portuguese))
