"""The datums, in the terms in which a user knows how the data were measured."""

from __future__ import annotations

from . import catalogue
from .catalogue import System
from .language import Refusal, say

# Saved models hold a place in this list, so add at its end.
TERMS = {
    "sad69": ("SAD69, measured by satellite (GPS)", "SAD69, medido por satélite (GPS)"),
    "sad69-classic": ("SAD69, tied to the classical network, before the 1996 adjustment",
                      "SAD69, amarrado à rede clássica, antes do ajustamento de 1996"),
    "sad69-96": ("SAD69, tied to the classical network, 1996 adjustment",
                 "SAD69, amarrado à rede clássica, ajustamento de 1996"),
    "corrego-7072": ("Córrego Alegre, tied to the classical network, 1970 and 1972 adjustments",
                     "Córrego Alegre, amarrado à rede clássica, ajustamentos de 1970 e 1972"),
    "corrego-61": ("Córrego Alegre, tied to the classical network, 1961 adjustment",
                   "Córrego Alegre, amarrado à rede clássica, ajustamento de 1961"),
    "corrego": ("Córrego Alegre, by IBGE's parameters, where no grid covers it",
                "Córrego Alegre, pelos parâmetros do IBGE, onde não há grade"),
    "nswc9z2": ("NSWC-9Z2, Doppler satellite, precise ephemerides from June 1977",
                "NSWC-9Z2, satélite Doppler, efemérides precisas desde junho de 1977"),
    "nwl9d": ("NWL-9D, Doppler satellite, precise ephemerides until June 1977",
              "NWL-9D, satélite Doppler, efemérides precisas até junho de 1977"),
    "nwl10d": ("NWL-10D, Doppler satellite, broadcast ephemerides, even if labelled WGS 72",
               "NWL-10D, satélite Doppler, efemérides operacionais, mesmo se rotulado WGS 72"),
    "aratu": ("Aratu, Petrobras's old wells and surveys", "Aratu, poços antigos da Petrobras"),
    "chua": ("Astro Chuá, the Distrito Federal's SICAD", "Astro Chuá, SICAD do Distrito Federal"),
    "psad56": ("PSAD56, also called La Canoa", "PSAD56, também chamado La Canoa"),
    "wgs72": ("true WGS 72", "WGS 72 verdadeiro"),
    "wgs84-transit": ("WGS 84, by satellite until 1993", "WGS 84, por satélite até 1993"),
    "wgs84": ("WGS 84, by satellite from 1994", "WGS 84, por satélite desde 1994"),
    "sirgas1995": ("SIRGAS 1995", "SIRGAS 1995"),
    "sirgas2000": ("SIRGAS2000, today's system", "SIRGAS2000, o sistema atual"),
}


def datum_choices() -> list[str]:
    return [f"{name} — {say(*terms)}" for name, terms in TERMS.items()]


def datum_chosen(typed: str, place: int) -> System | None:
    """By its name, or by its place in the list, from 1."""
    name, names = typed.strip(), ", ".join(TERMS)
    system = catalogue.spelled(name)
    listed = catalogue.spelled(list(TERMS)[place - 1]) if place > 0 else None
    if name and not system:
        raise Refusal(f"DATUM '{name}' is none of: {names}.",
                      f"DATUM '{name}' não é nenhum destes: {names}.")
    if system and listed and system != listed:
        raise Refusal(f"DATUM is '{name}' by name, and another in the list: keep one.",
                      f"DATUM é '{name}' pelo nome, e outro na lista: deixe só um.")
    return system or listed
