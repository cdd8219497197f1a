"""Every public function explains its arguments, and has an example that runs as it stands."""

import doctest
import inspect
from itertools import pairwise

import pytest
from released.surface import MEMBERS, RETURNED_ONLY

import twinwidth as tw
from twinwidth import families, kernels

NAMES = {
    name: getattr(module, name) for module in (tw, families, kernels) for name in module.__all__
}


def public_functions():
    """Functions, the classes that users construct, and documented methods."""
    for name, thing in NAMES.items():
        if not inspect.isclass(thing):
            if callable(thing):
                yield thing
        elif not issubclass(thing, Exception):
            if name not in RETURNED_ONLY:
                yield thing
            for member in MEMBERS[name].split():
                if not member.startswith("_") and callable(method := getattr(thing, member, None)):
                    yield method


FUNCTIONS = list(public_functions())


def explained_arguments(docstring):
    """The unindented lines of the section "Parameters" that have an explanation below them."""
    lines = docstring.partition("Parameters\n----------\n")[2].partition("\n\n")[0].splitlines()
    return [
        name.lstrip("*")
        for line, below in pairwise(lines)
        if not line.startswith(" ") and below.startswith(" ")
        for name in line.split(", ")
    ]


def test_every_public_name_has_a_docstring():
    assert [name for name, thing in NAMES.items() if not thing.__doc__] == []


@pytest.mark.parametrize("function", FUNCTIONS, ids=lambda function: function.__qualname__)
def test_the_arguments_are_explained(function):
    arguments = [name for name in inspect.signature(function).parameters if name != "self"]
    assert explained_arguments(inspect.getdoc(function) or "") == arguments


@pytest.mark.parametrize(
    "thing", [*FUNCTIONS, kernels], ids=lambda thing: getattr(thing, "__qualname__", thing.__name__)
)
def test_the_example_runs(thing, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    example = doctest.DocTestParser().get_doctest(thing.__doc__ or "", {}, thing.__name__, None, 0)
    assert any(line.want for line in example.examples), "no example shows a result"
    assert doctest.DocTestRunner().run(example).failed == 0
