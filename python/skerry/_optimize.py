"""SciPy's three calls, as one loop of ask and tell."""

from __future__ import annotations

import inspect
import multiprocessing
import signal
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import ExitStack, suppress
from typing import Union, cast

import numpy as np

from ._bounds import Bounds, with_box
from ._constraints import Constraints, split_constraints
from ._errors import InputError, NodeError
from ._objective import Function, Objective, takes_seed
from ._pipe import Message, interrupts_held, warn
from ._results import Record, Result
from ._search import Session

Map = Callable[[Objective, list[Message]], Iterable[Message]]
Workers = Union[int, Callable[..., Iterable[object]]]
Jacobian = Union[Function, bool, str, None]
#: Takes points from the queue, and gives their answers.
Evaluate = Callable[[deque[Message]], Iterable[Message]]

# A slow objective's answers are told this often, for the checkpoint, the callback and the time limit.
ROUND_SECONDS = 0.1


def minimize(
    fun: Function,
    bounds: Bounds = None,
    args: object = (),
    *,
    constraints: Constraints = (),
    jac: Jacobian = None,
    vectorized: bool = False,
    workers: Workers = 1,
    callback: Function | None = None,
    **options: object,
) -> Result:
    """Finds the minima of `fun(x, *args)` in a box: a `(min, max)` pair for each variable, or a `Bounds`.

    The named keywords, `x0` and `integrality` mean what they do in SciPy. The others are Skerry's options in
    snake_case, such as `seed`, `budget`, `parallelism` and `out`. Ctrl-C returns the result so far. An exception of
    `fun` is raised as it is, with that result as its attribute `result`.
    """
    settings = with_box({**options, "minimize": True}, bounds)
    return _solve(fun, args, {}, constraints, jac, vectorized, workers, callback, settings)


def maximize(
    fun: Function,
    bounds: Bounds = None,
    args: object = (),
    *,
    constraints: Constraints = (),
    jac: Jacobian = None,
    vectorized: bool = False,
    workers: Workers = 1,
    callback: Function | None = None,
    **options: object,
) -> Result:
    """As `minimize`, for the maxima. Values keep their own sign."""
    settings = with_box({**options, "maximize": True}, bounds)
    return _solve(fun, args, {}, constraints, jac, vectorized, workers, callback, settings)


def least_squares(
    fun: Function,
    bounds: Bounds = None,
    args: object = (),
    *,
    kwargs: Mapping[str, object] | None = None,
    constraints: Constraints = (),
    jac: Jacobian = None,
    vectorized: bool = False,
    workers: Workers = 1,
    callback: Function | None = None,
    **options: object,
) -> Result:
    """Finds the roots or best fits of the residuals `fun(x, *args, **kwargs)`. Otherwise it is as `minimize`.

    As in SciPy, `bounds` is `(lb, ub)` or a `Bounds`, the result's `fun` holds the residuals, and `cost` is half their
    sum of squares. If both ends are scalars, `x0` or `dim` gives the number of variables.
    """
    settings = with_box({**options, "residuals": True}, bounds, ends=True)
    return _solve(fun, args, kwargs or {}, constraints, jac, vectorized, workers, callback, settings)


def _solve(
    fun: Function,
    args: object,
    kwargs: Mapping[str, object],
    constraints: Constraints,
    jac: Jacobian,
    vectorized: bool,
    workers: Workers,
    callback: Function | None,
    settings: Message,
) -> Result:
    if not callable(fun):
        raise InputError(f"fun: expected a function, got {fun!r}.")
    if not callable(jac) and jac not in (None, True, False, "2-point", "3-point", "cs"):
        raise InputError(f"jac: expected a function, True, or the name of a scheme of differences, got {jac!r}.")
    formulas, intervals = split_constraints(constraints)
    objective = Objective(
        fun,
        tuple(args) if isinstance(args, tuple) or "residuals" in settings and isinstance(args, list) else (args,),
        kwargs,
        jac if callable(jac) else jac is True,
        intervals,
        residuals="residuals" in settings,
        skips=settings.get("on_error") == "skip",
        seeded=bool(settings.get("noisy")) and takes_seed(fun),
    )
    if vectorized and workers != 1:
        warn("As in SciPy, `workers` overrides `vectorized`.")
    with ExitStack() as stack:
        evaluate = _evaluator(objective, vectorized, workers, stack)
        session = _open({**settings, "constraints": formulas})
        stack.callback(session.pipe.close)
        most = settings.get("parallelism") if vectorized and workers == 1 else None
        result = _run(session, evaluate, most, _watcher(callback, session))
    for warning in cast(list[Record], result["warnings"]):
        # SciPy's users expect a fit to be no root.
        if warning["code"] != "least-squares":
            warn(str(warning["message"]))
    return result


def _open(settings: Message) -> Session:
    if not settings.pop("resume", False):
        return Session("start", options=settings)
    if settings.get("out") is None:
        raise InputError("resume: needs `out`, the folder to go on from.")
    options = {key: settings.get(key) for key in ("budget", "time_limit", "checkpoint_interval")}
    return Session("restore", saved=settings["out"], options=options)


def _run(session: Session, evaluate: Evaluate, most: object, stops: Callable[[Message], bool]) -> Result:
    queue: deque[Message] = deque()
    answers: list[Message] = []
    failure: object = None
    try:
        while not session.done:
            with interrupts_held():
                told, answers = answers, []
                reply = session.exchange("ask", answers=told, most=most)
            queue.extend(cast(list[Message], reply["points"]))
            failure = failure or next((answer["error"] for answer in told if "error" in answer), None)
            if (told and stops(reply)) or session.done:
                break
            for answer in evaluate(queue) if queue else ():
                answers.append(answer)
    except NodeError:
        raise
    except KeyboardInterrupt as interrupt:
        try:
            return _close(session, answers)
        except NodeError:
            raise interrupt from None
    except Exception as error:
        with suppress(NodeError, AttributeError):
            found = _close(session, answers, failed=True)
            setattr(error, "skerry_result" if hasattr(error, "result") else "result", found)
        raise
    result = session.close()
    if failure and result["best"] is None:
        warn(f"No point gave a value. The first failure was {failure}.")
    return result


def _close(session: Session, answers: list[Message], failed: bool = False) -> Result:
    with suppress(InputError):
        session.exchange("tell", answers=answers)
    return session.close(failed)


def _evaluator(objective: Objective, vectorized: bool, workers: Workers, stack: ExitStack) -> Evaluate:
    def in_turn(queue: deque[Message]) -> Iterator[Message]:
        until = time.monotonic() + ROUND_SECONDS
        while queue and time.monotonic() < until:
            yield objective(queue.popleft())

    def all_of(queue: deque[Message]) -> list[Message]:
        return [queue.popleft() for _ in range(len(queue))]

    def mapped(queue: deque[Message]) -> Iterator[Message]:
        points = all_of(queue)
        count = 0
        for count, answer in enumerate(mapper(objective, points), 1):
            yield answer
        if count != len(points):
            raise InputError(f"workers: the map gave {count} answers for {len(points)} points.")

    if callable(workers):
        mapper = cast(Map, workers)
    elif workers == 1:
        return (lambda queue: objective.together(all_of(queue))) if vectorized else in_turn
    elif isinstance(workers, (int, np.integer)) and (workers > 1 or workers == -1):
        # Ctrl-C is left to this process, which ends the pool.
        pool = multiprocessing.Pool(None if workers == -1 else workers, signal.signal, (signal.SIGINT, signal.SIG_IGN))
        mapper = stack.enter_context(pool).imap_unordered
    else:
        raise InputError(f"workers: expected a number of processes, -1 for all cores, or a map, got {workers!r}.")
    return mapped


def _watcher(callback: Function | None, session: Session) -> Callable[[Message], bool]:
    """Calls back in whichever of SciPy's three forms the function takes, and says whether it asks for a stop."""
    try:
        parameters = dict(inspect.signature(callback).parameters) if callback else {}
    except (TypeError, ValueError):
        parameters = {}
    needed = [p for p in parameters.values() if p.kind is p.POSITIONAL_OR_KEYWORD and p.default is p.empty]

    def stops(reply: Message) -> bool:
        best, count = cast("Message | None", reply["best"]), cast(int, reply["evaluations"])
        if callback is None or best is None:
            return False
        x = np.array(best["x"], dtype=float)
        try:
            if set(parameters) == {"intermediate_result"}:
                state = Record(x=x, fun=best["value"], nfev=count)
                if session.residuals:
                    state.update(fun=np.array(best["residuals"], dtype=float), cost=cast(float, best["value"]) / 2)
                said = callback(intermediate_result=state)
            else:
                wants_share = len(needed) == 2 or "convergence" in parameters
                said = callback(x, count / session.budget) if wants_share else callback(x)
        except StopIteration:
            return True
        return said is True or said is np.True_

    return stops
