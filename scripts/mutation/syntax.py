"""As much of C's syntax as the mutations need. It relies on the layout that clang-format gives."""
import re
from collections.abc import Iterator
from typing import NamedTuple

NOT_CODE = re.compile(r"""
    /\*.*?\*/ | //[^\n]*                # a comment
  | ^\#(?:\\\n|[^\n])*                  # a directive, with its continued lines
  | (?P<literal>"(?:\\.|[^"\\])*" | '(?:\\.|[^'\\])+')
""", re.VERBOSE | re.DOTALL | re.MULTILINE)
STEP_START = re.compile(r"(?:[\s{};]|\belse\b|\bdo\b|\bcase [^:]+:|\b\w+:)*")
CONTROL = re.compile(r"(?:if|for|while|switch) \(")


class Span(NamedTuple):
    start: int
    end: int


def code_only(text: str) -> str:
    """The text with blanks for comments, directives and the insides of literals. Every other
    character keeps its place."""
    def blank(match: re.Match[str]) -> str:
        blanks = re.sub(r"[^\n]", " ", match.group())
        return f'"{blanks[1:-1]}"' if match.group("literal") else blanks
    return NOT_CODE.sub(blank, text)


def after_brackets(code: str, opening: int) -> int:
    depth = 0
    for place in range(opening, len(code)):
        if code[place] in "({":
            depth += 1
        elif code[place] in ")}":
            depth -= 1
        if depth == 0:
            return place + 1
    raise ValueError("unbalanced brackets")


def opens_an_initialiser(code: str, brace: int) -> bool:
    is_compound_literal = code[brace - 1] == ")"
    return is_compound_literal or code[:brace].rstrip().endswith("=")


def end_of_step(code: str, start: int) -> int:
    control = CONTROL.match(code, start)
    if control:
        return after_brackets(code, control.end() - 1)
    place = start
    while place < len(code) and code[place] not in ";}":
        if code[place] == "{" and not opens_an_initialiser(code, place):
            break
        place = after_brackets(code, place) if code[place] in "({" else place + 1
    return place


def steps(code: str) -> Iterator[Span]:
    """Each statement or declaration without its semicolon, and each head such as `if (...)`."""
    place = 0
    while (skipped := STEP_START.match(code, place)) and skipped.end() < len(code):
        place = end_of_step(code, skipped.end())
        yield Span(skipped.end(), place)


def line_at(text: str, place: int) -> int:
    return text.count("\n", 0, place) + 1
