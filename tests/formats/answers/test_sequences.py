import io
import json
import random

import numpy as np
import pytest

from twinwidth.errors import InvalidSequenceError
from twinwidth.formats.answers.sequences import (
    json_label,
    read_sequence,
    write_json_sequence,
    write_sequence,
)
from twinwidth.formats.streams.files import NamedBytes
from twinwidth.model.arrays import as_pairs
from twinwidth.model.graph import Graph

CHARACTERS = "c01-#\"' \\[,]\t\r\n\0\x1a\x85\xa0ä漢\u2028\ufeff\ud800"


def random_labels(rng):
    def word():
        return "".join(rng.choices(CHARACTERS, k=rng.choice((0, 1, 1, 2, 3))))

    if rng.random() < 0.2:
        return np.array(rng.sample([-(2**63), -1, 0, 1, 5, 2**40, 2**63 - 1], 4))
    kinds = (word, word, lambda: rng.randint(-1, 1), lambda: (word(), 0))
    return list(dict.fromkeys(rng.choice(kinds)() for _ in range(rng.randrange(7))))


def written(write, graph, pairs):
    stream = io.BytesIO()
    write(graph, as_pairs(pairs), stream)
    return stream.getvalue()


def chain(size):
    return [[v - 1, v] for v in range(size - 1, 0, -1)]


def test_any_labels_are_read_back():
    rng = random.Random(0)
    for _ in range(500):
        labels = random_labels(rng)
        graph, pairs = Graph(len(labels), labels=labels), chain(len(labels))
        data = written(write_sequence, graph, pairs)
        assert len(data.decode().splitlines()) == len(pairs)
        assert read_sequence(graph, io.BytesIO(data)).tolist() == pairs
        expected = json.dumps(graph.labelled_pairs(as_pairs(pairs)))
        assert written(write_json_sequence, graph, pairs).decode() == expected


def test_only_labels_that_need_it_are_quoted():
    graph = Graph(5, labels=["Zoë", "New York", 1, "1", (0, 1)])
    data = written(write_sequence, graph, [(0, 1), (2, 3), (0, 4), (0, 2)])
    assert data.decode() == 'Zoë "New York"\n1 "1"\nZoë [0,1]\nZoë 1\n'


def test_sets_are_written_in_an_order_that_does_not_depend_on_hashes():
    assert json_label(frozenset({"b", "a", 1, (2,)})) == '{"a", "b", 1, [2]}'


def test_a_sequence_longer_than_one_write():
    graph, pairs = Graph(70_000), chain(70_000)
    assert read_sequence(graph, io.BytesIO(written(write_sequence, graph, pairs))).tolist() == pairs
    assert len(json.loads(written(write_json_sequence, graph, pairs))) == len(pairs)


@pytest.mark.parametrize("labels", [None, ["1", "2", "3"]])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("text", ["c by hand\r\n1\t2 \r\n\r\n# x\r\n1 3", 'c x\n"1" 2\n1 "3"\n'])
def test_sequences_as_people_save_them(labels, encoding, text):
    pairs = read_sequence(Graph(3, labels=labels), io.BytesIO(text.encode(encoding)))
    assert pairs.tolist() == [[0, 1], [0, 2]]


@pytest.mark.parametrize("labels", [None, np.array([3, 1, 2]), [1, 2, 3]])
@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("c x\n\n1 2\n3 2\n", "s, line 4: vertex 2 is gone"),
        ("1 1\n1 9\n", "s, line 1: vertex 1 is contracted with itself"),
        ("1 2\n1 9\n", "s, line 2: '9' is not a vertex"),
        ("1 2\n1 4294967299\n", "s, line 2: '4294967299' is not a vertex"),
        ("1 2\n1 3\n1 3\n", "s, line 3: vertex 3 is gone"),
        ("1 2\n1 3 4\n", "s, line 2: expected two vertices, but found '1 3 4'"),
        ('1 2\n1 "3\n', "s, line 2: expected two vertices"),
        ("1 2\n", "s: the sequence ends with 2 vertices left"),
    ],
)
def test_a_fault_names_its_line(labels, text, message):
    with pytest.raises(InvalidSequenceError, match=message):
        read_sequence(Graph(3, labels=labels), NamedBytes(text.encode(), "s"))


def test_a_vertex_called_c_starts_no_comment():
    graph = Graph(3, labels=list("abc"))
    assert read_sequence(graph, io.BytesIO(b"c a\nc b\n")).tolist() == [[2, 0], [2, 1]]
    with pytest.raises(InvalidSequenceError, match="line 1: 'x' is not a vertex"):
        read_sequence(graph, io.BytesIO(b"c x\nc a\nc b\n"))
