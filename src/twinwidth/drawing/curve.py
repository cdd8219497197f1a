"""The largest red degree over the steps of a sequence, however long."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from twinwidth.drawing.scene import (
    DASH,
    FAINT,
    GREY,
    INK,
    PALE_RED,
    RED,
    TEXT_SIZE,
    Disc,
    Outline,
    Point,
    Shape,
    Strokes,
    Text,
    text_width,
)
from twinwidth.drawing.subject import Subject

STRETCHES = 600  # finer than the eye resolves across a page, and few enough for TeX
ABOVE, BELOW = 16.0, 24.0  # room for the text around the axes


def telling_steps(subject: Subject) -> list[int]:
    """All steps, or the highest and lowest of each stretch, so that no spike is lost."""
    if subject.last <= 2 * STRETCHES:
        return list(range(subject.last + 1))
    steps = {0, subject.last}
    start = 0
    for stretch in np.array_split(subject.degrees, STRETCHES):
        steps |= {start + int(stretch.argmax()), start + int(stretch.argmin())}
        start += len(stretch)
    return sorted(steps)


@dataclass(frozen=True)
class Curve:
    """A chart that fills the scene's `width`, from `top` down by `height`."""

    subject: Subject
    width: float
    top: float
    height: float

    def at(self, step: float, degree: float) -> Point:
        subject = self.subject
        left = text_width(f"{subject.width:,}", TEXT_SIZE) + 9
        right = self.width - text_width(f"{subject.last:,}", TEXT_SIZE) / 2 - 4
        rise = (self.height - ABOVE - BELOW) * degree / (1.08 * max(subject.width, 1))
        x = left + (right - left) * step / max(subject.last, 1)
        return x, self.top + self.height - BELOW - rise

    def shapes(self, shown: Sequence[int] = ()) -> list[Shape]:
        """The steps in `shown` get a dot."""
        subject = self.subject
        points = [self.at(step, int(subject.degrees[step])) for step in telling_steps(subject)]
        floor = [self.at(subject.last, 0), self.at(0, 0)]
        shapes: list[Shape] = [Outline(points + floor, PALE_RED, fill=True), *self._axes()]
        shapes.append(Outline(points, RED, 1.1 if subject.last < STRETCHES else 0.7))
        note = f"peak {subject.width:,} at step {subject.peak:,}"
        if subject.lower_bound and subject.lower_bound < subject.width:
            ends = [self.at(step, subject.lower_bound) for step in (0, subject.last)]
            shapes.append(Strokes([ends], INK, 0.6, DASH))
            note += f"; dashed: lower bound {subject.lower_bound:,}"
        for step in shown:
            shapes.append(Disc(self.at(step, int(subject.degrees[step])), 1.9, INK))
        shapes.append(Disc(self.at(subject.peak, subject.width), 2.3, RED))
        shapes.append(Text((floor[0][0], self.top + 9), note, "end", GREY))
        return shapes

    def _axes(self) -> list[Shape]:
        last, width = self.subject.last, self.subject.width
        (left, bottom), (right, _) = self.at(0, 0), self.at(max(last, 1), 0)
        rules, marks = [], [[(left, bottom), (right, bottom)]]
        texts: list[Shape] = [
            Text((2, self.top + 9), "largest red degree", "start"),
            Text(((left + right) / 2, bottom + 21), "step"),
        ]
        for degree in _ticks(width, int((self.height - ABOVE - BELOW) / 12)):
            _, y = self.at(0, degree)
            rules.append([(left, y), (right, y)])
            texts.append(Text((left - 4, y + 2.6), f"{degree:,}", "end", GREY))
        for step in _ticks(last, int(self.width / 50)):
            x, _ = self.at(step, 0)
            marks.append([(x, bottom), (x, bottom + 2.5)])
            texts.append(Text((x, bottom + 11), f"{step:,}", colour=GREY))
        return [Strokes(rules, FAINT, 0.4), Strokes(marks, GREY, 0.5), *texts]


def _ticks(largest: int, most: int) -> range:
    """Round numbers from 0, with at most `most` gaps between them."""
    least = max(largest / most, 1)
    power = 10 ** math.floor(math.log10(least))
    return range(0, largest + 1, next(k * power for k in (1, 2, 5, 10) if k * power >= least))
