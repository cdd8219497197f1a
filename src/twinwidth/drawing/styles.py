"""How types and sides look: a line for each colour, a head for each arc, and squares for a side."""

from collections import Counter
from collections.abc import Callable, Iterator
from typing import NamedTuple

from twinwidth.drawing.scene import (
    BROWN,
    GREEN,
    GREY,
    INK,
    LINE,
    PURPLE,
    SKY,
    Disc,
    Patches,
    Point,
    Shape,
    Strokes,
    Text,
    shortened,
    text_width,
)
from twinwidth.formats.streams.text import counted
from twinwidth.model.graph import Graph

KEY_SIZE, KEY_GAP = 7, 9
HALF_SQUARE = 0.9  # of the radius of a disc that looks as large
HEAD_LENGTH, HEAD_WIDTH = 5.6, 4.2  # in line widths


class Style(NamedTuple):
    colour: str
    dash: tuple[float, ...] = ()


# Nothing like red, nor its dashes. As 5 and 3 are coprime, all 15 combinations come in turn. The
# first three also differ in black and white.
_HUES = INK, GREEN, PURPLE, SKY, BROWN
_DASHES = (), (1.2, 1.4), (7, 1.6, 1.2, 1.6)
STYLES = [Style(_HUES[i % 5], _DASHES[i % 3]) for i in range(15)]
OTHERS = Style(GREY, (12, 2.5))


class _Entry(NamedTuple):
    text: str
    indent: float
    symbol: Callable[[float, float], list[Shape]]

    @property
    def room(self) -> float:
        return self.indent + text_width(self.text, KEY_SIZE) + KEY_GAP


class Styles:
    """The commonest colours get a style each, in the order of their names. The rest share one."""

    def __init__(self, graph: Graph) -> None:
        self._graph = graph
        types = [] if graph.types is None else graph.types.ravel().tolist()
        arcs = (graph.type_names[number][0] for number in types)
        counts = Counter(colour for colour in arcs if colour is not None)
        ranked = sorted(counts, key=lambda colour: (-counts[colour], colour))
        self._numbers = {colour: i for i, colour in enumerate(sorted(ranked[: len(STYLES)]))}
        self._others = len(counts) - len(self._numbers)
        self.all = STYLES[: max(len(self._numbers), 1)] + [OTHERS] * bool(self._others)
        self.is_typed = bool(counts)
        self.has_arrows = graph.variant.directed and self.is_typed

    def number(self, colour: str | None) -> int | None:
        """Its place in `all`. None stands for no arc."""
        return None if colour is None else self._numbers.get(colour, len(STYLES))

    def legend(self, top: float, width: float, centred: bool = False) -> tuple[list[Shape], float]:
        """The shapes, and their height. A plain graph has none."""
        rows: list[list[_Entry]] = []
        for entry in self._entries():
            if not rows or sum(other.room for other in rows[-1]) + entry.room > width:
                rows.append([])
            rows[-1].append(entry)
        shapes: list[Shape] = []
        for number, row in enumerate(rows, start=1):
            x = (width + KEY_GAP - sum(entry.room for entry in row)) / 2 if centred else 2
            y = top + number * LINE
            for entry in row:
                shapes += entry.symbol(x, y - 2.5)
                shapes.append(Text((x + entry.indent, y), entry.text, "start", GREY, KEY_SIZE))
                x += entry.room
        return shapes, len(rows) * LINE

    def _entries(self) -> Iterator[_Entry]:
        if (column := self._graph.variant.colors) is not None and self._numbers:
            yield _Entry(f"{shortened(column)}:", 0, lambda x, y: [])
            for colour, number in self._numbers.items():
                name = shortened(colour)
                yield self._line(self.all[number], name if name.strip() else f'"{name}"')
            if self._others:
                yield self._line(OTHERS, counted(self._others, "other colour"))
        elif self.has_arrows:
            yield self._line(self.all[0], "arc")
        if self._graph.final_count == 2:
            yield _Entry(
                "the two sides",
                14,
                lambda x, y: [
                    vertex_shape((x + 2 + 7 * side, y), 2.1, INK, side) for side in (0, 1)
                ],
            )

    def _line(self, style: Style, text: str) -> _Entry:
        def symbol(x: float, y: float) -> list[Shape]:
            line = Strokes([[(x, y), (x + 20, y)]], style.colour, 0.8, style.dash)
            head = Patches([arrowhead((x + 18.5, y), (1, 0), 0.7)], style.colour)
            return [line, head] if self.has_arrows else [line]

        return _Entry(text, 23, symbol)


def vertex_shape(centre: Point, radius: float, colour: str, side: int) -> Shape:
    if side == 0:
        return Disc(centre, radius, colour)
    (x, y), half = centre, HALF_SQUARE * radius
    corners = (-half, -half), (half, -half), (half, half), (-half, half)
    return Patches([[(x + dx, y + dy) for dx, dy in corners]], colour)


def arrowhead(middle: Point, direction: Point, line: float) -> list[Point]:
    """A triangle, tip first, for a line of this width. `direction` has length 1."""
    (x, y), (dx, dy) = middle, direction
    along, across = HEAD_LENGTH * line / 2, HEAD_WIDTH * line / 2
    corners = (along, 0), (-along, across), (-along, -across)
    return [(x + a * dx - b * dy, y + a * dy + b * dx) for a, b in corners]
