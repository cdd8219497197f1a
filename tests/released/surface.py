"""The public surface as plain facts, which can be stored and compared with a later version's.

Each name, member and command `offers` facts that must stay true, and `needs` arguments, of which
there must never be more.
"""

import inspect
import tempfile
from pathlib import Path

import click

import twinwidth as tw
from twinwidth import families, kernels
from twinwidth.cli import main

# The user gets these from the library, and never calls their constructors.
RETURNED_ONLY = {"Result", "Progress", "Kernel", "Lift"}
# What the manual documents. Python's own list would also pin members that are not public.
MEMBERS = {
    "Result": "sequence width lower_bound witness optimal guarantee graph method seconds "
    "_repr_html_",
    "Progress": "lower_bound width seconds",
    "Graph": "vertex_count edge_count black red labels",
    "Trigraph": "vertices black red bags from_graph black_edges red_edges max_red_degree copy "
    "to_networkx contract induced",
    "ContractionSequence": "width complete trigraph restriction extension __iter__",
    "InvalidSequenceError": "reason step",
    "Kernel": "by trigraph lift save",
    "Lift": "sequence width kernel_width claim",
    "verify_certificate()": "width lower_bound claimed_lower_bound confirmed optimal reason",
    "vertex_integrity()": "value settled separator lower_bound upper_bound",
    "batch()": "widths proved rows errors resumed",
}


def surface():
    return dict([*_names(), *_members(), *_commands("twinwidth", main)])


def breaks(released, current):
    """One sentence for each thing that a user of the release could no longer do."""
    for name, old in released.items():
        if (new := current.get(name)) is None:
            yield f"{name} is gone"
            continue
        yield from (f"{name} lost: {fact}" for fact in old["offers"] if fact not in new["offers"])
        yield from (f"{name} now needs {what}" for what in new["needs"] if what not in old["needs"])


def described(thing, with_signature=True):
    offers, needs = [], []
    if inspect.isclass(thing) and issubclass(thing, Exception):
        offers = [f"is a {base.__name__}" for base in thing.__mro__[1:-3]]
    elif callable(thing) and with_signature:
        offers.append("is a class" if inspect.isclass(thing) else "can be called")
        for place, each in enumerate(inspect.signature(thing).parameters.values(), start=1):
            if each.kind in (each.VAR_POSITIONAL, each.VAR_KEYWORD):
                offers.append(f"takes {each.kind.description} arguments")
                continue
            if each.kind != each.KEYWORD_ONLY:
                offers.append(f"{each.name} is argument {place}")
            if each.kind != each.POSITIONAL_ONLY:
                offers.append(f"{each.name} is a keyword")
            if each.default is each.empty:
                needs.append(each.name)
            else:
                offers.append(f"{each.name} defaults to {each.default!r}")
    return {"offers": offers, "needs": needs}


def _names():
    for module in tw, families, kernels:
        for name in module.__all__:
            thing = getattr(module, name)
            yield f"{module.__name__}.{name}", described(thing, name not in RETURNED_ONLY)


def _members():
    for owner, specimen in _specimens().items():
        for name in MEMBERS[owner].split():
            if hasattr(specimen, name):
                yield f"{owner}.{name}", described(getattr(specimen, name))


def _specimens():
    graph, seen = families.paley(5), []
    result = tw.solve(graph, threads=1, progress=seen.append)
    kernel = kernels.make(graph, "feedback-edges")
    trigraph = tw.Trigraph.from_graph(graph)
    try:
        tw.width(graph, [(1, 1)])
    except tw.InvalidSequenceError as fault:
        rejection = fault
    with tempfile.TemporaryDirectory() as folder:
        tw.write_certificate(result, Path(folder, "proof.json"))
        verification = tw.verify_certificate(graph, Path(folder, "proof.json"))
        tally = tw.batch([], Path(folder, "none.csv"))
    return {
        "Result": result,
        "Progress": seen[-1],
        "Graph": graph,
        "Trigraph": trigraph,
        "ContractionSequence": tw.ContractionSequence(trigraph, result.sequence),
        "InvalidSequenceError": rejection,
        "Kernel": kernel,
        "Lift": kernel.lift(tw.solve(kernel.trigraph, threads=1).sequence),
        "verify_certificate()": verification,
        "vertex_integrity()": tw.vertex_integrity(graph),
        "batch()": tally,
    }


def _commands(name, command, parent=None):
    context = click.Context(command, parent, **command.context_settings)
    offers, needs, place = [], [], 0
    for parameter in command.get_params(context):
        if isinstance(parameter, click.Argument):
            what = f"argument {(place := place + 1)}"
            offers.append(f"{what} {'repeats' if parameter.nargs < 0 else 'is one word'}")
        else:
            what = max(parameter.opts, key=len)
            kind = "a switch" if parameter.is_flag else "followed by a value"
            spellings = parameter.opts + parameter.secondary_opts
            offers += [f"{spelling} is {kind} for {what}" for spelling in sorted(spellings)]
        offers += [f"{what} may be {choice}" for choice in getattr(parameter.type, "choices", ())]
        if parameter.required:
            needs.append(what)
        elif isinstance(default := parameter.default, str | int | float) and default is not False:
            offers.append(f"{what} defaults to {default!r}")
    yield name, {"offers": offers, "needs": needs}
    if isinstance(command, click.Group):
        for child in command.list_commands(context):
            yield from _commands(f"{name} {child}", command.get_command(context, child), context)
