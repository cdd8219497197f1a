"""A scene as SVG. It needs no other package, and its text can be searched and edited."""

from html import escape

from twinwidth.drawing.scene import HALO, Disc, Outline, Patches, Point, Scene, Shape, Strokes, Text


def to_svg(scene: Scene) -> str:
    width, height = f"{scene.width:.2f}", f"{scene.height:.2f}"
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}pt" height="{height}pt" '
        f'viewBox="0 0 {width} {height}" role="img" stroke-linejoin="round" '
        'font-family="Helvetica, Arial, sans-serif">',
        f"<title>{escape(scene.title)}</title>",
        f'<rect width="{width}" height="{height}" fill="#FFFFFF"/>',
        *map(_element, scene.shapes),
        "</svg>\n",
    ]
    return "\n".join(lines)


def _element(shape: Shape) -> str:
    colour = f'"#{shape.colour}"'
    match shape:
        case Strokes(lines, _, width, dash):
            path = "".join(
                f"M{_points(line[:1])}{'L' if len(line) == 2 else 'C'}{_points(line[1:])}"
                for line in lines
            )
            lengths = " ".join(f"{length:.2f}" for length in shape.dashes)
            dashes = f' stroke-dasharray="{lengths}"' if dash else ""
            return f'<path d="{path}" {_pen(colour, width)}{dashes}/>'
        case Patches(polygons):
            path = "".join(f"M{_points(polygon)}Z" for polygon in polygons)
            return f'<path d="{path}" fill={colour}/>'
        case Outline(points, _, width, fill):
            paint = f"fill={colour}" if fill else _pen(colour, width)
            return f'<polyline points="{_points(points)}" {paint}/>'
        case Disc((x, y), radius, _, ring):
            paint = _pen(colour, ring) if ring else f"fill={colour}"
            return f'<circle cx="{x:.2f}" cy="{y:.2f}" r="{radius:.2f}" {paint}/>'
        case Text((x, y), text, anchor, _, size, halo):
            glow = f' stroke="#FFFFFF" stroke-width="{HALO}" paint-order="stroke"' if halo else ""
            return (
                f'<text x="{x:.2f}" y="{y:.2f}" font-size="{size}" text-anchor="{anchor}" '
                f"fill={colour}{glow}>{escape(text)}</text>"
            )


def _pen(colour: str, width: float) -> str:
    return f'fill="none" stroke={colour} stroke-width="{width:.2f}"'


def _points(points: list[Point]) -> str:
    return " ".join(f"{x:.2f},{y:.2f}" for x, y in points)
