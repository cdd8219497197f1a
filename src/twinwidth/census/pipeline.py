"""Blocks are sifted, what is left of them is settled, and the verdicts come out in order.

Both stages run a bounded number of tasks ahead, so memory does not grow with the input. None passes
through them whenever there is a wait, so that what is finished never stays behind a silent pipe.
"""

from collections import deque
from collections.abc import Iterable, Iterator
from concurrent.futures import Future, wait
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

import numpy as np

from twinwidth.census.blocks import Block, blocks_of
from twinwidth.census.pool import Pool
from twinwidth.census.verdicts import LEFT, Settled, Verdicts

Item = TypeVar("Item")
Answer = TypeVar("Answer")

WAIT_SECONDS = 0.1
BLOCKS_PER_THREAD = 4
PARTS_PER_THREAD = 16  # the graphs behind a hard one go on for a while
PART_SECONDS = 0.1  # of the general solver, beside which the cost of a task is small
MOST_LEFT_IN_PART = 256  # as the graphs may suddenly get harder


@dataclass(frozen=True)
class Part:
    """Consecutive lines of the input, with a verdict for each."""

    block: Block
    verdicts: Verdicts
    warnings: list[str] = field(default_factory=list)

    def items(self, chosen: Any) -> list[Any]:
        """The lines or objects at the places where `chosen` is true."""
        places = np.flatnonzero(chosen).tolist()
        items = self.block.objects or (self.block.lines.split(b"\n") if places else [])
        return [items[place] for place in places]


class Pipeline:
    def __init__(self, pool: Pool) -> None:
        self._pool = pool
        self._left_in_part = 1

    def parts(self, inputs: Iterable[Any]) -> Iterator[Part | None]:
        blocks = blocks_of(inputs, self._pool.block_bytes)
        sifting = (None if each is None else (each, self._pool.sift(each.lines)) for each in blocks)
        settling = self._settling(self._in_order(sifting, BLOCKS_PER_THREAD))
        for answered in self._in_order(settling, PARTS_PER_THREAD):
            yield answered and self._completed(*answered)

    def _in_order(
        self, tasks: Iterator[tuple[Item, Future[Answer]] | None], ahead: int
    ) -> Iterator[tuple[Item, Answer] | None]:
        flying: deque[tuple[Item, Future[Answer]]] = deque()

        def landed(per_thread: int) -> Iterator[tuple[Item, Answer] | None]:
            while flying:
                is_full = len(flying) > per_thread * self._pool.threads()
                item, future = flying[0]
                if wait([future], WAIT_SECONDS if is_full else 0).done:
                    flying.popleft()
                    yield item, self._pool.result(future)
                elif is_full:
                    yield None
                else:
                    return

        for task in tasks:
            if task is None:
                yield None
            else:
                flying.append(task)
            yield from landed(ahead)
        yield from landed(0)

    def _settling(
        self, sifted: Iterator[tuple[Block, Verdicts] | None]
    ) -> Iterator[tuple[Part, Future[Settled]] | None]:
        """Cuts each block into parts that leave the general solver a fair task."""
        for answered in sifted:
            if answered is None:
                yield None
                continue
            block, verdicts = answered
            left = np.flatnonzero(verdicts == LEFT).tolist()
            lines = block.lines.split(b"\n") if left else []
            start = 0
            while left:
                taken, left = left[: self._left_in_part], left[self._left_in_part :]
                end = left[0] if left else len(verdicts)
                piece = Block(
                    block.unit,
                    block.number + start,
                    b"\n".join([*lines[start:end], b""]),
                    block.objects and block.objects[start:end],
                    None if left else block.fault,
                )
                task = self._pool.settle([(block.name(place), lines[place]) for place in taken])
                yield Part(piece, verdicts[start:end].copy()), task
                start = end
            if not lines:
                (nothing := Future[Settled]()).set_result(Settled())
                yield Part(block, verdicts), nothing

    def _completed(self, part: Part, settled: Settled) -> Part:
        left, count = np.flatnonzero(part.verdicts == LEFT), len(settled.verdicts)
        if count:
            part.verdicts[left[:count]] = settled.verdicts
            at_this_pace = int(PART_SECONDS * count / max(settled.seconds, 1e-6))
            self._left_in_part = max(1, min(at_this_pace, 4 * count, MOST_LEFT_IN_PART))
        if count < len(left):
            fault = settled.fault or ConnectionError("a worker closed before it had finished")
            block = replace(part.block, fault=fault)
            return Part(block, part.verdicts[: left[count]], settled.warnings)
        return replace(part, warnings=settled.warnings)
