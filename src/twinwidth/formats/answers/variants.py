"""A stored answer holds only for the variant that it was solved as."""

from twinwidth.errors import InputError
from twinwidth.formats.streams.text import shown
from twinwidth.model.variant import Variant


def require_variant(actual: Variant, stated: Variant, what: str) -> None:
    """The column of the colours may have another name: what counts is what it holds."""
    if stated.name == actual.name:
        return
    wanted, given = _flags(stated), _flags(actual)
    lacking = " ".join(wanted[name] for name in wanted if name not in given)
    extra = " ".join(given[name] for name in given if name not in wanted)
    advice = [f"{how} {flags}" for how, flags in (("with", lacking), ("without", extra)) if flags]
    raise InputError(
        f"the {what} is about {stated.name} twin-width, not {actual.name}: "
        f"read the graph {' and '.join(advice)}"
    )


def variant_named(name: object) -> Variant:
    """The inverse of `Variant.name`, which does not tell the column of the colours."""
    words = str(name).split()
    colors = "" if "colored" in words else None
    variant = Variant("directed" in words, colors, "bipartite" in words, "sparse" in words)
    if variant.name != name:
        raise InputError(f"this release knows no variant {shown(name)}")
    return variant


def _flags(variant: Variant) -> dict[str, str]:
    flags = {name: f"--{name}" for name, value in variant._asdict().items() if value is True}
    if variant.colors is not None:
        flags["colors"] = f"--colors {shown(variant.colors) if variant.colors else 'NAME'}"
    return {name: flags[name] for name in Variant._fields if name in flags}
