"""The small wrong changes that can be made to a file of C."""
import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from .syntax import Span, code_only, line_at, steps

SWAPS = {
    "inversion": {"==": "!=", "!=": "==", "<": ">=", "<=": ">", ">": "<=", ">=": "<"},
    "boundary": {"<": "<=", "<=": "<", ">": ">=", ">=": ">"},
    "logic": {"&&": "||", "||": "&&"},
    "arithmetic": {"+": "-", "-": "+", "+=": "-=", "-=": "+="},
}
# A "failure" is a refusal that the machine brings about, and no input.
OPERATORS = [*SWAPS, "negation", "statement", "refusal", "failure", "option"]

BINARY_OPERATOR = re.compile(r"(?<= )[-+<>=!&|]{1,2}(?=\s)")
NEGATION = re.compile(r"!(?!=)")
OPTION = re.compile(r'(?<![\w.])(?:option|option_choice|read_character)\([\w>-]+, "([^"]+)"')
REFUSING_CALL = r"(?:FAIL\w*|\w*refuse\w*|fail_\w+|\w+_fail|damage|over_limit)\("
REFUSAL = re.compile(rf'(?:return\s+|[\w>.-]*fault =\s+)?(?:{REFUSING_CALL}|MEMORY_FAULT)|cause =')
REASON_RETURNED = re.compile(r'return\s+"[a-z]+ ')
FALLBACK = re.compile(rf"\|\|\s*(?={REFUSING_CALL})")
SYSTEM_FAILURE = re.compile(r"SGB_SYSTEM_ERROR|FAIL_MEMORY|MEMORY_FAULT|fail_errno|fail_to_write")
# Two words in a row begin a declaration, or a jump such as `return x`.
NO_PLAIN_EFFECT = re.compile(r"\w+\s+[\w*(]|return\s|\(void\)\w+$|_Static_assert")


class Change(NamedTuple):
    operator: str
    span: Span
    replacement: str
    trigger: Span  # a test that never runs this code cannot notice the change


class Mutant(NamedTuple):
    name: str  # stays the same when other lines of the file change
    path: str
    line: int
    operator: str
    span: Span
    replacement: str
    trigger_lines: range

    def applied_to(self, text: str) -> str:
        return text[:self.span.start] + self.replacement + text[self.span.end:]


def changed_operators(code: str, step: Span) -> Iterator[Change]:
    for match in BINARY_OPERATOR.finditer(code, *step):
        for operator, swaps in SWAPS.items():
            if match.group() in swaps:
                yield Change(operator, Span(*match.span()), swaps[match.group()], step)
    for match in NEGATION.finditer(code, *step):
        yield Change("negation", Span(*match.span()), "", step)


def ignored_options(code: str, step: Span) -> Iterator[Change]:
    for match in OPTION.finditer(code, *step):
        yield Change("option", Span(*match.span(1)), "never-given", step)


def removed_statement(code: str, step: Span) -> Iterator[Change]:
    is_indented = code[step.start - 1] == " "
    is_statement = is_indented and code.startswith(";", step.end)
    if is_statement and not NO_PLAIN_EFFECT.match(code, *step):
        yield Change("statement", step, "(void)0", step)


def kind_of_refusal(code: str, refusal: Span) -> str:
    return "failure" if SYSTEM_FAILURE.search(code, *refusal) else "refusal"


def skipped_refusals(text: str, code: str, step: Span, following: Span) -> Iterator[Change]:
    refusal_follows = REFUSAL.match(code, *following) or REASON_RETURNED.match(text, *following)
    if code.startswith("if (", step.start) and refusal_follows:
        condition = Span(step.start + len("if ("), step.end - len(")"))
        never = f"({text[condition.start:condition.end]}) && 0"
        yield Change(kind_of_refusal(code, following), condition, never, following)
    for match in FALLBACK.finditer(code, *step):
        operator = kind_of_refusal(code, Span(match.end(), step.end))
        yield Change(operator, Span(*match.span()), "|| 1 || ", step)


def changes(text: str) -> Iterator[Change]:
    code = code_only(text)
    all_steps = list(steps(code))
    for step, following in zip(all_steps, [*all_steps[1:], Span(0, 0)]):
        yield from changed_operators(code, step)
        yield from ignored_options(code, step)
        yield from removed_statement(code, step)
        yield from skipped_refusals(text, code, step, following)


def mutants_of(path: str, text: str) -> Iterator[Mutant]:
    lines = text.split("\n")
    seen: Counter[str] = Counter()
    for operator, span, replacement, trigger in changes(text):
        line = line_at(text, span.start)
        name = f"{path}: {operator} in `{lines[line - 1].strip()}`"
        seen[name] += 1
        trigger_lines = range(line_at(text, trigger.start), line_at(text, trigger.end) + 1)
        yield Mutant(f"{name} #{seen[name]}", path, line, operator, span, replacement,
                     trigger_lines)
