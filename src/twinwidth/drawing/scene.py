"""A picture as plain shapes, so that SVG, TikZ and Matplotlib all show the same thing.

Lengths are PostScript points, from the top left corner. Colours are six hexadecimal digits.
"""

from dataclasses import dataclass, field
from typing import Literal, TypeAlias

Point: TypeAlias = tuple[float, float]
Anchor: TypeAlias = Literal["start", "middle", "end"]

# Vermilion and blue stay apart for colour-blind readers.
INK, GREY, FAINT = "1A1A1A", "666666", "D9D9D9"
RED, PALE_RED, BLUE = "D62F1F", "FBE3DF", "0B6FB8"
AMBER = "FFC94D"  # a witness
GREEN, PURPLE, SKY, BROWN = "009E73", "7B3FA0", "3FA9E0", "8A7400"  # the colours of edges

PAGE_WIDTH = 460.0  # the text width of a paper with one-inch margins
TEXT_SIZE = 7.5
LINE = 10.0  # from one baseline to the next
HALO = 1.6  # the width of the white line around letters
DASH = (2.6, 1.3)  # on and off, in line widths
THINNEST_DASH = 0.6  # thinner lines get the dashes of this width, as shorter ones would blur
LONGEST_LABEL = 32  # characters; a longer one would cover its neighbours


@dataclass(frozen=True)
class Strokes:
    """Lines in one style. Two points are a segment, and four a cubic Bézier curve."""

    lines: list[list[Point]]
    colour: str
    width: float
    dash: tuple[float, ...] = ()
    """On and off in turn, in line widths. A solid line has none."""

    @property
    def dashes(self) -> list[float]:
        """The same in points."""
        return [length * max(self.width, THINNEST_DASH) for length in self.dash]


@dataclass(frozen=True)
class Patches:
    """Small filled polygons in one colour. The corners of all must run the same way round."""

    polygons: list[list[Point]]
    colour: str


@dataclass(frozen=True)
class Outline:
    """An open line through many points, or with `fill` the area inside them."""

    points: list[Point]
    colour: str
    width: float = 0
    fill: bool = False


@dataclass(frozen=True)
class Disc:
    """A filled circle, or a ring if `ring` gives the width of its line."""

    centre: Point
    radius: float
    colour: str
    ring: float = 0


@dataclass(frozen=True)
class Text:
    """One line of text on the baseline through `at`. A `halo` keeps it legible over lines."""

    at: Point
    text: str
    anchor: Anchor = "middle"
    colour: str = INK
    size: float = TEXT_SIZE
    halo: bool = False


Shape: TypeAlias = Strokes | Patches | Outline | Disc | Text


@dataclass
class Scene:
    """Later shapes cover earlier ones."""

    width: float
    height: float
    title: str
    shapes: list[Shape] = field(default_factory=list)


def text_width(text: str, size: float) -> float:
    """An estimate that suits Helvetica, DejaVu Sans and Computer Modern Sans alike."""

    def ems(character: str) -> float:
        if character in " ,.:;'()[]fijlrtI":
            return 0.34
        if character in "mwMW…%@" or ord(character) >= 0x2E80:  # East Asian scripts start here
            return 0.97
        return 0.7 if character.isupper() else 0.61

    return size * sum(map(ems, text))


def printable(text: str) -> str:
    return "".join(c if c.isprintable() else code_point(c) for c in text)


def shortened(text: str) -> str:
    label = printable(text)
    return label if len(label) <= LONGEST_LABEL else label[: LONGEST_LABEL - 1] + "…"


def paler(colour: str) -> str:
    """A third as far from white, for the edges outside a witness."""
    return "".join(f"{170 + round(part / 3):02X}" for part in bytes.fromhex(colour))


def code_point(character: str) -> str:
    """Stands for a character that a form has no way to show."""
    return f"[U+{ord(character):04X}]"
