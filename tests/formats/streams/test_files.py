"""Packing, encodings, limits and output files."""

import bz2
import gzip
import io
import lzma
import os
import stat
import zipfile

import pytest

from twinwidth import formats
from twinwidth.errors import InputError
from twinwidth.formats.graphs import graph6
from twinwidth.formats.streams import limits
from twinwidth.formats.streams.files import atomic_output

SAMPLES = {
    "g.gr": "c Größe\np tww 3 2\n1 2\n2 3\n",
    "g.graph": "4 2\n2\n1 4\n\n2\n",
    "g.csv": "Source,Target\nZoë,José\nJosé,€\n",
    "g.txt": "Zoë José\nJosé €\n",
    "g.g6": "Dhc\n",
    "g.json": '{"nodes": [{"id": "Zoë"}, {"id": "€"}],\n"links": [{"source": 0, "target": 1}]}\n',
    "g.graphml": '<?xml version="1.0" encoding="UTF-8"?>\n<graphml><graph>\n<node id="Zoë"/>'
    '<node id="€"/><edge source="Zoë" target="€"/></graph></graphml>\n',
}


def zipped(*members):
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as writer:
        for name, data in members:
            writer.writestr(name, data)
    return archive.getvalue()


PACKERS = [gzip.compress, bz2.compress, lzma.compress, lambda data: zipped(("g", data))]


def resavings(text):
    for encoding in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"):
        yield text.encode(encoding)
    for line_end in ("\r\n", "\r", "\r\r\n", " \n"):
        yield text.replace("\n", line_end).encode()
    yield from (text.rstrip().encode(), f"\n{text}\n\n".encode(), text.encode() + b"\x1a")
    yield from (pack(text.encode()) for pack in PACKERS)


@pytest.mark.parametrize("name", SAMPLES)
def test_resaving_changes_nothing(read, name):
    clean = read(SAMPLES[name].encode(), name)
    assert clean.edges
    for data in resavings(SAMPLES[name]):
        for reading in (read(data, name), read(data)):
            assert (reading.labels, reading.edges) == (clean.labels, clean.edges), data


def test_a_guessed_code_page_is_named_with_its_flag(read, refusal):
    data = "да,нет\n".encode("cp1251") + "нет,ну\n".encode("cp1251")
    guessed = read(data)
    assert guessed.graph.vertex_count == 3
    assert ["--encoding" in warning for warning in guessed.warnings] == [True]
    assert read(data, encoding="cp1251").labels == ["да", "нет", "ну"]
    assert "line 1: this is not valid utf-8" in refusal(data, encoding="utf-8")
    assert "not a known text encoding" in refusal(data, encoding="zlib")


def test_a_stray_byte_does_not_split_a_vertex(read):
    assert read("Zoë,Léa\nLéa,".encode() + "Zoé".encode("cp1252")).labels == ["Zoë", "Léa", "Zoé"]


def test_a_code_page_that_breaks_the_syntax_is_pointed_out(read, refusal):
    data = '{"links": [["表示", "b"]]}'.encode("cp932")  # the second byte of 表 is a backslash
    assert "--encoding" in refusal(data)
    assert read(data, encoding="cp932").labels == ["表示", "b"]


def test_a_declared_encoding_is_used(read):
    xml = '<?xml version="1.0" encoding="koi8-r"?><graphml><graph><node id="да"/></graph></graphml>'
    assert read(xml.encode("koi8-r")).labels == ["да"]
    reading = read("graph { charset=latin1; é }".encode("latin1"))
    assert (reading.labels, reading.warnings) == (["é"], [])


def test_paths_and_open_files(tmp_path):
    path = tmp_path / "g.GR.gz"
    path.write_bytes(gzip.compress(b"p tww 3 1\n") + gzip.compress(b"1 2\n"))
    with gzip.open(path, "rt") as text, path.open("rb") as binary:
        for source in (path, str(path), text, binary, io.StringIO("p tww 3 1\n1 2")):
            assert formats.read(source).vertex_count == 3
    with pytest.raises(FileNotFoundError):
        formats.read(tmp_path / "absent")


@pytest.mark.parametrize("pack", PACKERS)
def test_damaged_packing_is_refused(refusal, pack):
    data = pack(b"".join(b"%d %d\n" % (v, v + 1) for v in range(500)))
    middle = len(data) // 2
    assert "cut short" in refusal(data[:middle]) or data.startswith(b"PK")
    assert " data is " in refusal(data[:middle] + b"\xff\x00\xff" + data[middle + 3 :])


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (zipped(("a", ""), ("b", "")), "holds 2 files"),
        (zipped(("[Content_Types].xml", "")), "save the edges as CSV"),
        (gzip.compress(gzip.compress(b"1 2")), "packed twice"),
        (b"\x28\xb5\x2f\xfd1 2", "zstd"),
        (b"1 2\n" * 50 + b"\0" * 9, "line 51: a zero byte"),
    ],
    ids=range(5),
)
def test_other_kinds_of_file_are_named(refusal, data, cause):
    assert cause in refusal(data)


def test_limits_on_size(monkeypatch, refusal, tmp_path):
    data = b"1 2\n" * 500_000
    monkeypatch.setattr(limits, "EXPANSION_GRACE_BYTES", 1000)
    assert "more than 200 times its size" in refusal(gzip.compress(data))
    monkeypatch.setattr(limits, "MAX_ROW_BYTES", 100)
    assert "line 51: this row is longer" in refusal(b"1 2\n" * 50 + b"1 " * 60)
    monkeypatch.setattr(limits, "MAX_LINE_BYTES", 1000)
    assert "a line is longer" in refusal(b"1" * 2000)
    monkeypatch.setattr(limits, "MAX_BYTES", 1000)
    assert "limit of 1,000 bytes" in refusal(gzip.compress(data))
    (tmp_path / "g").write_bytes(data)
    with pytest.raises(InputError, match="limit of 1,000 bytes"):
        formats.read(tmp_path / "g")


def test_graph6_lines_are_streamed_however_they_are_saved():
    for data in resavings(">>graph6<<Dhc\n\n:Cdv\nCh\n"):
        lines = [line for _, line in graph6.lines(io.BytesIO(data))]
        assert [graph6.decode(line, "g").edge_count for line in lines] == [5, 3, 3], data
    assert list(graph6.lines(io.BytesIO(b"A_\r\n\r\nCh"))) == [(1, b"A_"), (3, b"Ch")]


def test_graph6_lines_come_before_the_stream_ends():
    reader, writer = os.pipe()
    with open(reader, "rb") as source, open(writer, "wb", buffering=0) as sink:
        sink.write(b"Dhc\n")
        assert next(graph6.lines(source)) == (1, b"Dhc")


def test_a_failure_keeps_the_old_file(tmp_path):
    path = tmp_path / "out"
    path.write_bytes(b"old")
    with pytest.raises(KeyboardInterrupt), atomic_output(path) as stream:
        stream.write(b"half")
        raise KeyboardInterrupt
    assert (path.read_bytes(), os.listdir(tmp_path)) == (b"old", ["out"])


def test_links_and_permissions_stay(tmp_path):
    path, link = tmp_path / "out", tmp_path / "link"
    path.touch(0o600)
    link.symlink_to(path)
    with atomic_output(link) as stream:
        stream.write(b"new")
    assert link.is_symlink()
    assert (path.read_bytes(), stat.S_IMODE(path.stat().st_mode)) == (b"new", 0o600)


def test_pipes_and_descriptors_are_written_to_directly(tmp_path, capfdbinary):
    os.mkfifo(fifo := tmp_path / "fifo")
    with open(os.open(fifo, os.O_RDONLY | os.O_NONBLOCK), "rb") as reader:
        for path in (fifo, "/dev/stdout", "/dev/stdout"):
            with atomic_output(path) as stream:
                stream.write(b"x")
        assert reader.read() == b"x"
    assert fifo.is_fifo()
    assert capfdbinary.readouterr().out == b"xx"


def test_an_error_names_the_path_that_was_asked_for(tmp_path):
    path = tmp_path / "absent" / "out"
    with pytest.raises(FileNotFoundError) as caught, atomic_output(path):
        pass
    assert caught.value.filename == str(path)
