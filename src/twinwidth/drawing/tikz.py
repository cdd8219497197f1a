"""A scene as a LaTeX document. Its picture needs nothing but TikZ, so it can be pasted."""

import unicodedata

from twinwidth.drawing.scene import (
    Disc,
    Outline,
    Patches,
    Point,
    Scene,
    Shape,
    Strokes,
    Text,
    code_point,
)
from twinwidth.errors import InputError

MOST_LINES = 31_000  # six of the largest trigraphs; many more exhaust the memory of pdfTeX
LINES_PER_PATH = 40  # TikZ takes time quadratic in the length of a path
ANCHORS = {"start": "base west", "middle": "base", "end": "base east"}

# Only the typewriter font has all of ASCII in its place, whatever the document's encoding.
TYPEWRITER = '"#$%&<>\\^_`{|}~'
ACCENTS = dict(zip("\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327",
                   "`'^~=u.\"rHvc", strict=True))  # fmt: skip
GREEK = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau "
    "upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega"
)
SYMBOLS = {
    "…": r"\dots{}",
    **{joins: joins + "{}" for joins in "-'"},  # no ligatures
    **{
        letter: rf"\{name}{{}}"
        for letter, name in zip("ßæÆœŒøØłŁ", ["ss", "ae", "AE", "oe", "OE", *"oOlL"], strict=True)
    },
    **{
        letter: rf"$\{name}$"
        for letter, name in zip("αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΥΦΨΩ", GREEK.split(), strict=True)
    },
}


def to_tikz(scene: Scene) -> str:
    count = sum(len(shape.lines) for shape in scene.shapes if isinstance(shape, Strokes))
    patches = sum(len(shape.polygons) for shape in scene.shapes if isinstance(shape, Patches))
    if count + patches > MOST_LINES:
        what = f"{count:,} edges" + f" with {patches:,} arrowheads or squares" * bool(patches)
        raise InputError(f"TeX cannot hold {what}; show fewer steps, or draw a .pdf")
    colours = sorted({shape.colour for shape in scene.shapes})
    paper = f"{scene.width + 2:.0f}bp,{scene.height + 2:.0f}bp"
    lines = [
        f"% {scene.title}.",
        r"% To use it in a paper, copy the tikzpicture; it needs only \usepackage{tikz}.",
        r"\documentclass{article}",
        rf"\usepackage[papersize={{{paper}}},margin=0bp]{{geometry}}",
        r"\usepackage{tikz}",
        r"\pagestyle{empty}",
        r"\begin{document}",
        r"\noindent",
        r"\begin{tikzpicture}[x=1bp, y=-1bp, line join=round, inner sep=0.3bp,",
        r"    halo/.style={fill=white, fill opacity=0.8, text opacity=1}]",
        *(rf"\definecolor{{tw{colour}}}{{HTML}}{{{colour}}}" for colour in colours),
        rf"\useasboundingbox (0,0) rectangle {_point((scene.width, scene.height))};",
        *(command for shape in scene.shapes for command in _commands(shape)),
        r"\end{tikzpicture}",
        r"\end{document}",
    ]
    return "\n".join(lines) + "\n"


def _commands(shape: Shape) -> list[str]:
    colour = f"tw{shape.colour}"
    match shape:
        case Strokes(lines, _, width, dash):
            lengths = (f"{('on', 'off')[i % 2]} {x:.2f}bp" for i, x in enumerate(shape.dashes))
            dashes = f", dash pattern={' '.join(lengths)}" if dash else ""
            return _paths(_pen(colour, width, dashes), list(map(_line, lines)))
        case Patches(polygons):
            cycles = [" -- ".join([*map(_point, polygon), "cycle"]) for polygon in polygons]
            return _paths(rf"\fill[{colour}]", cycles)
        case Outline(points, _, width, fill):
            paint = rf"\fill[{colour}]" if fill else _pen(colour, width)
            return [paint + " " + "\n  -- ".join(map(_point, points)) + ";"]
        case Disc(centre, radius, _, ring):
            paint = _pen(colour, ring) if ring else rf"\fill[{colour}]"
            return [f"{paint} {_point(centre)} circle[radius={radius:.2f}bp];"]
        case Text(at, text, anchor, _, size, halo):
            font = rf"\fontsize{{{int(size)}}}{{{int(size)}}}\sffamily"
            options = f"anchor={ANCHORS[anchor]}, text={colour}, font={font}{', halo' * halo}"
            return [rf"\node[{options}] at {_point(at)} {{{_escaped(text)}}};"]


def _paths(command: str, parts: list[str]) -> list[str]:
    return [
        "\n  ".join([command, *parts[start : start + LINES_PER_PATH]]) + ";"
        for start in range(0, len(parts), LINES_PER_PATH)
    ]


def _pen(colour: str, width: float, more: str = "") -> str:
    return rf"\draw[{colour}, line width={width:.2f}bp{more}]"


def _point(point: Point) -> str:
    return f"({point[0]:.2f},{point[1]:.2f})"


def _line(line: list[Point]) -> str:
    return ("{} -- {}" if len(line) == 2 else "{} .. controls {} and {} .. {}").format(
        *map(_point, line)
    )


def _escaped(text: str) -> str:
    return "".join(map(_character, unicodedata.normalize("NFC", text)))


def _character(character: str) -> str:
    if character in TYPEWRITER:
        return rf"\texttt{{\symbol{{{ord(character)}}}}}"
    if character in SYMBOLS or character.isascii():
        return SYMBOLS.get(character, character)
    parts = unicodedata.normalize("NFD", character)
    letter, accent = parts[0], parts[1:]
    if letter.isascii() and letter.isalpha() and accent in ACCENTS:
        return rf"\{ACCENTS[accent]}{{{letter}}}"
    return code_point(character)
