"""A scene as PNG or PDF, painted by Matplotlib."""

import io

from matplotlib import font_manager, style
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Circle, PathPatch
from matplotlib.path import Path
from matplotlib.patheffects import Stroke

from twinwidth.drawing.scene import (
    HALO,
    Disc,
    Outline,
    Patches,
    Scene,
    Shape,
    Strokes,
    Text,
    code_point,
)

POINTS_PER_INCH = 72
DOTS_PER_INCH = 300  # what journals ask for
FONT = "DejaVu Sans"  # comes with Matplotlib
FONT_SCALE = 0.93  # it runs larger than the fonts of the other forms
ALIGNMENTS = {"start": "left", "middle": "center", "end": "right"}


def paint(scene: Scene, form: str) -> bytes:
    """`form` is "png" or "pdf"."""
    # The user's own style is left out; publishers refuse the default fonts of type 3.
    with style.context(["default", {"pdf.fonttype": 42}]):
        figure = Figure((scene.width / POINTS_PER_INCH, scene.height / POINTS_PER_INCH))
        axes = figure.add_axes((0, 0, 1, 1), xlim=(0, scene.width), ylim=(scene.height, 0))
        axes.set_axis_off()
        for shape in scene.shapes:
            _add(axes, shape)
        undated = {"CreationDate": None} if form == "pdf" else {}
        picture = io.BytesIO()
        figure.savefig(
            picture, format=form, dpi=DOTS_PER_INCH, metadata={"Title": scene.title, **undated}
        )
    return picture.getvalue()


def _add(axes: Axes, shape: Shape) -> None:
    colour = f"#{shape.colour}"
    match shape:
        case Strokes(lines, _, width, dash) if lines:
            codes = []
            for line in lines:
                codes += [Path.MOVETO, *([Path.LINETO] if len(line) == 2 else 3 * [Path.CURVE4])]
            path = Path([point for line in lines for point in line], codes)
            dashes = (0, [length / width for length in shape.dashes]) if dash else "solid"
            axes.add_artist(PathPatch(path, fill=False, color=colour, lw=width, ls=dashes))
        case Patches(polygons) if polygons:
            closed = [Path([*polygon, polygon[0]], closed=True) for polygon in polygons]
            axes.add_artist(PathPatch(Path.make_compound_path(*closed), color=colour, lw=0))
        case Outline(points, _, width, fill):
            axes.add_artist(
                PathPatch(Path(points), fill=fill, color=colour, lw=width, joinstyle="round")
            )
        case Disc(centre, radius, _, ring):
            axes.add_artist(Circle(centre, radius, fill=not ring, color=colour, lw=ring))
        case Text((x, y), text, anchor, _, size, halo):
            font = font_manager.get_font(font_manager.findfont(FONT))
            text = "".join(c if font.get_char_index(ord(c)) else code_point(c) for c in text)
            # The halo is a copy of its own: a PDF would turn text with an effect into outlines.
            for effects in [[Stroke(linewidth=HALO, foreground="white")], []] if halo else [[]]:
                axes.text(
                    x,
                    y,
                    text,
                    color=colour,
                    family=FONT,
                    size=FONT_SCALE * size,
                    ha=ALIGNMENTS[anchor],
                    parse_math=False,
                    path_effects=effects,
                    zorder=1,
                )
