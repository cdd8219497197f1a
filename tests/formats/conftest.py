import warnings
from typing import NamedTuple

import pytest

from twinwidth import formats
from twinwidth.errors import InputError
from twinwidth.formats.streams.files import NamedBytes


class Reading(NamedTuple):
    graph: object
    warnings: list[str]

    @property
    def labels(self):
        return list(self.graph.index)

    @property
    def edges(self):
        """Such as "a-b b-c": sorted, with the labels as text."""
        pairs = (sorted(map(str, pair)) for pair in self.graph.labelled_pairs(self.graph.black))
        return " ".join(sorted("-".join(pair) for pair in pairs))


def recorded(function, *arguments, **keywords):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        graph = function(*arguments, **keywords)
    return Reading(graph, [str(warning.message) for warning in caught])


def read_content(content, name="graph", **keywords):
    """In text, " / " separates lines."""
    data = content if isinstance(content, bytes) else content.replace(" / ", "\n").encode() + b"\n"
    return recorded(formats.read, NamedBytes(data, name), **keywords)


@pytest.fixture(scope="session")
def read():
    return read_content


@pytest.fixture(scope="session")
def convert():
    return lambda graph: recorded(formats.as_graph, graph)


@pytest.fixture(scope="session")
def refusal():
    def message(content, name="graph", **keywords):
        with pytest.raises(InputError) as caught:
            read_content(content, name, **keywords)
        assert "\n" not in str(caught.value)
        return str(caught.value)

    return message
