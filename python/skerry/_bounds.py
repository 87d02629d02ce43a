"""SciPy's ways to give a box and a start, as the engine's options."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import Protocol, Union, cast, runtime_checkable

import numpy as np
from numpy.typing import ArrayLike

from ._errors import InputError


@runtime_checkable
class Limits(Protocol):
    """As SciPy's `Bounds` and its constraint objects have them."""

    lb: ArrayLike
    ub: ArrayLike


Bounds = Union[Limits, ArrayLike, Sequence[ArrayLike], None]


def with_box(options: Mapping[str, object], bounds: Bounds, ends: bool = False) -> dict[str, object]:
    """Puts `bounds`, `x0` and `integrality` in the engine's terms. With `ends`, a pair is `(lb, ub)`."""
    given = dict(options)
    x0, integrality = given.pop("x0", None), given.pop("integrality", None)
    size = given.get("dim", 1)
    if x0 is not None:
        starts = np.atleast_2d(np.asarray(x0, dtype=float))
        given["start"] = [*starts.tolist(), *cast(Sequence[object], given.get("start", ()))]
        size = starts.shape[1]
    if bounds is None or isinstance(bounds, str):
        if integrality is not None:
            raise InputError("integrality: needs `bounds` as numbers.")
        return {**given, "bounds": bounds}
    pairs = _pairs(bounds, ends)
    if len(pairs) == 1 and isinstance(size, (int, np.integer)):
        pairs *= int(size)
    if integrality is None:
        return {**given, "bounds": pairs}
    whole = np.broadcast_to(np.asarray(integrality, dtype=bool), len(pairs))
    variables = {
        f"x{i + 1}": {"bounds": [math.ceil(low), math.floor(high)], "type": "integer"} if whole[i] else [low, high]
        for i, (low, high) in enumerate(pairs)
    }
    return {**given, "variables": variables}


def _pairs(bounds: Bounds, ends: bool) -> list[list[float]]:
    form = "(lb, ub)" if ends else "a (min, max) pair for each variable"
    try:
        if isinstance(bounds, Limits) or ends:
            low, high = (bounds.lb, bounds.ub) if isinstance(bounds, Limits) else cast(Sequence[ArrayLike], bounds)
            table = np.stack(np.broadcast_arrays(np.atleast_1d(low), np.atleast_1d(high)), axis=-1).astype(float)
        else:
            table = np.array(bounds, dtype=float)
    except (TypeError, ValueError) as error:
        raise InputError(f"bounds: expected {form}, or a Bounds, got {bounds!r}.") from error
    if table.ndim != 2 or table.shape[1] != 2:
        raise InputError(f"bounds: expected {form}, or a Bounds, got {bounds!r}.")
    if not np.isfinite(table).all():
        raise InputError("bounds: Skerry searches a box, so every bound must be finite. The box may be very wide.")
    return cast(list[list[float]], table.tolist())
