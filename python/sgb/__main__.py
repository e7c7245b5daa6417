"""python -m sgb db install|remove --db FILE

The arguments are read by hand because argparse's own messages are in English only.
"""

from __future__ import annotations

import sys
from pathlib import Path

from . import database, in_place
from .language import Error, say

EXIT_DONE, EXIT_FAILURE, EXIT_USAGE = 0, 1, 2


def _usage() -> str:
    return say("usage: python -m sgb db install|remove --db FILE",
               "uso: python -m sgb db install|remove --db ARQUIVO")


def _help() -> str:
    return say(
        "install adds IBGE's transformations for Brazil's historical datums to a proj.db.\n"
        "remove takes them out. Both may be repeated, and a failure changes nothing.\n"
        "`projinfo --searchpaths` lists the folders where PROJ looks for its proj.db.",
        "install acrescenta a um proj.db as transformações do IBGE para os datums históricos.\n"
        "remove as retira. Ambos podem ser repetidos, e uma falha não altera nada.\n"
        "`projinfo --searchpaths` lista as pastas onde o PROJ procura o seu proj.db.")


def _named_file(options: list[str]) -> str:
    """The FILE of `--db FILE` or `--db=FILE`; empty if the options are anything else."""
    if len(options) == 2 and options[0] == "--db":
        return options[1]
    if len(options) == 1 and options[0].startswith("--db="):
        return options[0].removeprefix("--db=")
    return ""


def _install(path: Path) -> str:
    in_place.change(path, database.install_sql())
    return say(f"patched {path}; restart the programs that use it",
               f"definições instaladas em {path}; reinicie os programas que o usam")


def _remove(path: Path) -> str:
    if in_place.change(path, database.remove_sql()):
        return say(f"removed the patch from {path}", f"definições removidas de {path}")
    return say(f"{path} has no patch to remove", f"{path} não tem definições a remover")


ACTIONS = {("db", "install"): _install, ("db", "remove"): _remove}


def main(arguments: list[str]) -> int:
    if "--help" in arguments or "-h" in arguments:
        print(f"{_usage()}\n\n{_help()}")
        return EXIT_DONE
    file = _named_file(arguments[2:])
    if not file or (arguments[0], arguments[1]) not in ACTIONS:
        print(_usage(), file=sys.stderr)
        return EXIT_USAGE
    action = ACTIONS[arguments[0], arguments[1]]
    try:
        print(f"sgb: {action(Path(file))}", file=sys.stderr)
    except Error as error:
        print(f"sgb: {error}", file=sys.stderr)
        return EXIT_FAILURE
    return EXIT_DONE


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
