"""The simplest model that control points support, and the blunders among them.
src/library/fit/sheet_check.c gives each rule's reason under the same name."""

from __future__ import annotations

import enum
import math
from dataclasses import dataclass
from typing import Optional

import numpy

from .sheet import Array, Model, Sheet, fit

FALSE_ALARMS = 0.001
MOST_BLUNDERS = 20
MOST_ORDER = 3
SAFE_MAGNIFICATION = 5


class Verdict(enum.Enum):
    SOUND, IN_A_LINE, BLUNDERS, SUSPECTS, SCATTERED, MISSHAPEN = range(6)


@dataclass(frozen=True)
class Finding:
    verdict: Verdict
    model: Optional[Model]  # None for points in a line; its `used` leaves the blunders out
    suspects: list[int]


def tolerance(sheet: Sheet) -> float:
    return max(10, math.hypot(*sheet.size) / 1000)


def unchecked(model: Model) -> list[int]:
    is_followed = model.leverage(model.sheet.pixels) > 0.95
    return [int(index) for index in numpy.flatnonzero(model.used & is_followed)]


def _standardised(model: Model) -> Array:
    redundancy = 1 - model.leverage(model.sheet.pixels)
    return numpy.where(redundancy > 1e-7, model.residuals / numpy.sqrt(redundancy.clip(1e-7)), 0)


def _worst_point(model: Model) -> int:
    residuals = numpy.where(model.used, _standardised(model), -1)
    return int(numpy.argmax(residuals * (1 + 1e-9) >= residuals.max()))


def _switched(used: Array, index: int, is_used: bool) -> Array:
    changed = used.copy()
    changed[index] = is_used
    return changed


def _fit_without(model: Model, index: int) -> Optional[Model]:
    return fit(model.sheet, _switched(model.used, index, False), model.order)


def _chance_of_gain(plain: Model, closer: Model) -> float:
    """Both of Fisher's degrees of freedom are even, so the tail is a finite sum."""
    gain, rest = plain.squares - closer.squares, max(closer.squares, 1e-12)
    if closer.spare == 0 or gain <= 0:
        return 1
    share = rest / (rest + gain)
    return share ** closer.spare * sum(math.comb(closer.spare + k - 1, k) * (1 - share) ** k
                                       for k in range(plain.spare - closer.spare))


def _is_well_determined(bent: Model) -> bool:
    least_points = 8 if bent.order == 2 else 15
    return (bent.count >= least_points and bent.magnification() <= SAFE_MAGNIFICATION
            and not unchecked(bent))


def _shows_a_bend(plain: Model, bent: Model) -> bool:
    if _chance_of_gain(plain, bent) >= FALSE_ALARMS:
        return False
    worst = _worst_point(plain)
    plain_rest, bent_rest = _fit_without(plain, worst), _fit_without(bent, worst)
    if not plain_rest or not bent_rest:
        return False
    return (_chance_of_gain(plain_rest, bent_rest) < 0.02
            and bent_rest.scatter <= tolerance(plain.sheet))


def _fit_simplest(sheet: Sheet, used: Array, least_order: int = 1) -> Optional[Model]:
    model = fit(sheet, used, least_order)
    for order in range(least_order + 1, MOST_ORDER + 1):
        if not model or model.scatter < 0.25:
            break
        bent = fit(sheet, used, order)
        if not bent or not _is_well_determined(bent):
            break
        if _shows_a_bend(model, bent):
            model = bent
    return model


def _is_honest(model: Model, index: int) -> bool:
    return bool(_standardised(model)[index] <= tolerance(model.sheet) / 2)


def _is_a_blunder(model: Model, index: int) -> bool:
    rest = None if _is_honest(model, index) else _fit_without(model, index)
    if not rest:
        return False
    is_significant = _chance_of_gain(model, rest) * model.count < FALSE_ALARMS
    is_gross = _standardised(model)[index] > max(tolerance(model.sheet), 4 * rest.scatter)
    return bool(is_significant or is_gross)


def _may_take_another(count: int, taken: int) -> bool:
    return taken < min(MOST_BLUNDERS, count // 3) and (taken == 0 or count - taken > 5)


def _the_worst(sheet: Sheet) -> list[int]:
    """Worst first, down to the last that is a blunder."""
    used, order, blunders = numpy.ones(len(sheet.pixels), bool), 1, 0
    taken: list[int] = []
    while _may_take_another(len(used), len(taken)):
        model = _fit_simplest(sheet, used, order)
        if not model:
            break
        taken.append(_worst_point(model))
        if _is_a_blunder(model, taken[-1]):
            blunders = len(taken)
        used, order = _switched(used, taken[-1], False), model.order
    return taken[:blunders]


def _suspects_with(model: Model, blunder: int) -> list[int]:
    """The blunder, and each point whose error would explain the residuals as well."""
    gains = _standardised(model) ** 2
    margin = min(gains[blunder] / 2, tolerance(model.sheet) ** 2)
    suspects = []
    for index in numpy.flatnonzero(model.used & (gains >= gains[blunder] - margin)).tolist():
        rest = _fit_without(model, index)
        if index == blunder or (rest and _is_honest(rest, blunder)):
            suspects.append(index)
    return suspects


def _suspect_by_shape(model: Model, suspects: list[int]) -> Optional[int]:
    square, not_square = 0.01, 0.02
    found = None
    for index in suspects:
        rest = fit(model.sheet, _switched(model.used, index, False), 1)
        if not rest:
            continue
        shows_true_shape = not model.sheet.is_in_degrees or rest.meridian is not None
        if shows_true_shape and rest.elongation() > not_square:
            continue
        if found is not None or rest.elongation() > square:
            return None
        found = index
    return found


def _settle_blame(sheet: Sheet, used: Array, index: int) -> tuple[Array, list[int]]:
    """Returns the points to use, and the suspects if the blame cannot be settled."""
    others = _fit_simplest(sheet, used)
    if not others:
        return used, []
    used = _switched(used, index, True)
    model = fit(sheet, used, others.order)
    if not model or not _is_a_blunder(model, index):
        return used, []
    suspects = _suspects_with(model, index)
    blunder = index if len(suspects) == 1 else _suspect_by_shape(model, suspects)
    return (used, suspects) if blunder is None else (_switched(used, blunder, False), [])


def _is_misshapen(model: Model) -> bool:
    return model.shear() > 5 or model.elongation() > 2


def check(sheet: Sheet) -> Finding:
    worst = _the_worst(sheet)
    used = numpy.ones(len(sheet.pixels), bool)
    used[worst] = False
    suspects: list[int] = []
    for index in worst:
        if not suspects:
            used, suspects = _settle_blame(sheet, used, index)
    model = _fit_simplest(sheet, used)
    if not model or model.magnification() > 20:
        return Finding(Verdict.IN_A_LINE, None, [])
    if suspects:
        return Finding(Verdict.SUSPECTS, model, suspects)
    if model.scatter > tolerance(sheet):
        return Finding(Verdict.SCATTERED, model, [])
    if not used.all():
        return Finding(Verdict.BLUNDERS, model, [])
    if unchecked(model) and _is_misshapen(model):
        return Finding(Verdict.MISSHAPEN, model, [])
    return Finding(Verdict.SOUND, model, [])
