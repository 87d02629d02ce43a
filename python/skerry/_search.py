"""Ask and tell."""

from __future__ import annotations

import json
import os
from collections.abc import Mapping
from typing import NamedTuple, cast

import numpy as np

from ._bounds import Bounds, with_box
from ._objective import answer_of
from ._pipe import Message, Pipe, interrupts_held
from ._results import Array, Result, result_of


class Point(NamedTuple):
    id: int
    x: Array


class Session:
    """A search that is open in a pipe of its own."""

    def __init__(self, op: str, **fields: object) -> None:
        self.pipe = Pipe()
        try:
            reply = self.pipe.request(op, **fields)
        except BaseException:
            self.pipe.close()
            raise
        self.names = cast(list[str], reply["variables"])
        self.budget = cast(int, reply["budget"])
        self.residuals = reply["residuals"] is True
        self.done = reply["done"] is True

    def exchange(self, op: str, **fields: object) -> Message:
        reply = self.pipe.request(op, **fields)
        self.done = reply["done"] is True
        return reply

    def result(self, op: str = "result", **fields: object) -> Result:
        return result_of(self.pipe.request(op, **fields)["result"], self.names, self.residuals)

    def close(self, failed: bool = False) -> Result:
        try:
            return self.result("close", failed=failed)
        finally:
            self.pipe.close()


class Search:
    """A search whose points you evaluate, at any time and in any order.

    >>> with Search([(-6, 6)] * 2, direction="minimize", seed=1) as search:
    ...     while not search.done:
    ...         for id, x in search.ask():
    ...             search.tell(id, f(x))
    >>> search.result().peaks
    """

    def __init__(self, bounds: Bounds = None, **options: object) -> None:
        """Like SciPy, it minimises unless it is told otherwise."""
        if not options.keys() & {"direction", "minimize", "maximize"}:
            options["direction"] = "minimize"
        self._begin(Session("start", options=with_box(options, bounds)))

    @classmethod
    def restore(cls, saved: Mapping[str, object] | str | os.PathLike[str], **options: object) -> Search:
        """Goes on from what `save` gave, or from an `out` folder. The points that were out are handed out again."""
        search = cls.__new__(cls)
        is_text = isinstance(saved, str) and saved.startswith("{")
        search._begin(Session("restore", saved=json.loads(str(saved)) if is_text else saved, options=options))
        return search

    def _begin(self, session: Session) -> None:
        self._session = session
        self._final: Result | None = None
        # Handed out by the engine while Ctrl-C came, and so not yet by `ask`.
        self._held: list[Message] = []
        #: With `noisy`: by id, a seed for the random numbers of each point that is out.
        self.seeds: dict[int, int] = {}

    @property
    def done(self) -> bool:
        return self._session.done

    def ask(self, most: int | None = None) -> list[Point]:
        """The points that are ready, the most urgent first. The list is empty while answers are needed."""
        with interrupts_held():
            self._held = self._held or cast(list[Message], self._session.exchange("ask", most=most)["points"])
        points = self._held[:most]
        del self._held[:most]
        self.seeds.update((cast(int, point["id"]), cast(int, point["seed"])) for point in points if "seed" in point)
        return [Point(cast(int, point["id"]), np.array(point["x"], dtype=float)) for point in points]

    def tell(self, id: int, answer: object) -> None:
        """Takes a number, residuals, an exception, or a dict such as `{"value": …, "constraints": […]}`."""
        told = answer_of(answer, self._session.residuals)
        told["id"] = id
        with interrupts_held():
            self._session.exchange("tell", answers=[told])
        self.seeds.pop(id, None)

    def result(self) -> Result:
        """What has been found so far."""
        return self._final or self._session.result()

    def save(self) -> Message:
        """Plain data for `json.dump` and `restore`."""
        return cast(Message, self._session.pipe.request("save")["saved"])

    def close(self) -> Result:
        """Writes the files of `out`, and ends the Node process."""
        self._final = self._final or self._session.close()
        return self._final

    def __enter__(self) -> Search:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()
