"""Many seeds of several arms."""

from __future__ import annotations

from contextlib import closing
from typing import cast

from ._bounds import Bounds, with_box
from ._errors import InputError
from ._pipe import Message, Pipe
from ._results import StudyResult, record_of


def study(problem: str | list[str] | None = None, *, bounds: Bounds = None, **options: object) -> StudyResult:
    """Compares arms on built-in problems, or on formulas given as `expr` or `equations`.

    The keywords are the options of `skerry study` in snake_case. Ctrl-C returns the runs that have ended.
    """
    if callable(problem) or any(map(callable, options.values())):
        raise InputError("A study runs in Node's threads, so it takes a built-in problem or formulas, not a function.")
    if options.get("redis") is not None:
        raise InputError("redis: the Python package has no client for it. Use the command `skerry study`.")
    # `import` is a word of Python's own.
    options = {key.rstrip("_"): value for key, value in options.items()}
    with closing(Pipe()) as pipe:
        reply = pipe.request_until_interrupted("study", options=with_box({**options, "problem": problem}, bounds))
    return record_of(StudyResult, cast(Message, reply["result"]))
