"""Compression, pipes, size limits and atomic writes."""

import bz2
import gzip
import lzma
import os
import stat
import sys
import threading
import tracemalloc
from types import SimpleNamespace

import pytest

import effdom
from effdom import Graph, Hypergraph, InputError
from effdom.formats import write_all
from effdom.formats.graphs.graph6 import to_graph6
from effdom.formats.text.atomic_writes import write_atomically
from effdom.formats.text.json_values import read_json_values
from effdom.structures.limits import limited
from helpers import ROOT, cli


@pytest.mark.parametrize(("module", "ending"), [(gzip, "gz"), (lzma, "xz"), (bz2, "bz2")])
def test_compression(tmp_path, module, ending):
    graph = effdom.read(ROOT / "examples" / "petersen.gr")
    effdom.write(graph, tmp_path / f"a.gr.{ending}")
    packed = (tmp_path / f"a.gr.{ending}").read_bytes()
    assert module.decompress(packed).startswith(b"p ds 10 15\n")
    outcome = cli("convert", "-", "-o", "-", "--to", "g6", stdin=packed)
    assert outcome.stdout == to_graph6(graph) + "\n"
    for damaged in (packed[:-9], packed[:20] + b"xx" + packed[22:]):
        (tmp_path / "b").write_bytes(damaged)
        with pytest.raises(InputError, match=r"b: the compressed .* (cut off|damaged)"):
            effdom.read(tmp_path / "b")


def test_a_stream_is_read_as_it_arrives(monkeypatch):
    reading, writing = os.pipe()
    with open(reading, "rb") as source, open(writing, "wb", buffering=0) as sink:
        monkeypatch.setattr(sys, "stdin", SimpleNamespace(buffer=source))
        rescue = threading.Timer(20, sink.close)  # A reader that waits fails, and does not hang.
        rescue.start()
        stream = effdom.read_all("-")
        for line, m in ((b"A_\n", 1), (b"# more\nBw\n", 3), (b":An\n", 1)):
            sink.write(line)
            assert (next(stream).m, sink.closed) == (m, False)
        rescue.cancel()


def test_the_size_limit_holds_for_an_instance_and_not_for_a_stream(tmp_path):
    (tmp_path / "many").write_bytes(gzip.compress((b"A_" + b" " * 1000 + b"\n") * 300))
    (tmp_path / "one").write_bytes(gzip.compress(b"1 2\n" * 75_000))
    (tmp_path / "line").write_bytes(gzip.compress(b"A_\n" + b"?" * 300_000))
    with limited(bytes=100_000):
        assert len(list(effdom.read_all(tmp_path / "many"))) == 300
        for name in ("one", "line"):
            with pytest.raises(InputError, match="EFFDOM_MAX_BYTES"):
                list(effdom.read_all(tmp_path / name))


@pytest.mark.parametrize(
    ("name", "text", "variable"),
    [
        ("a.gr", "p ds 99999999999 1\n1 2\n", "VERTICES"),
        ("a.gr", "p hs 1 99999999999\n1\n", "EDGES"),
        ("a.col", "p edge 99999999999 0\n", "VERTICES"),
        ("a.graph", "99999999999 0\n", "VERTICES"),
        ("a.hgr", "1 99999999999\n1\n", "VERTICES"),
        ("a.mtx", "99999999999 99999999999 0\n", "VERTICES"),
        ("a.s6", ":~~~~~~~~\n", "VERTICES"),
        ("a", "% bip unweighted\n% 1 99999999999 1\n1 1\n", "VERTICES"),
        ("a.json", '{"metadata": ' + "[" * 5000, "NESTING"),
        ("a.gml", "graph [ " * 5000, "NESTING"),
        ("a.graphml", "<graphml>" + "<data>" * 5000, "NESTING"),
    ],
    ids=lambda value: value[:20],
)
def test_limits_refuse_before_allocating(tmp_path, name, text, variable):
    (tmp_path / name).write_text(text)
    tracemalloc.start()
    with pytest.raises(InputError, match=f"EFFDOM_MAX_{variable}"):
        effdom.read(tmp_path / name)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 5_000_000


def test_json_values_follow_each_other(tmp_path):
    (tmp_path / "a").write_text('{"a": "[["}\n[\n1.5]', encoding="utf-16")
    assert list(read_json_values(tmp_path / "a")) == [{"a": "[["}, [1.5]]


def test_a_failed_write_leaves_the_old_file(tmp_path):
    path, link = tmp_path / "a.g6", tmp_path / "link"
    path.write_text("old")
    path.chmod(0o600)
    with pytest.raises(InputError, match="holds graphs"):
        write_all([Graph([(0, 1)]), Hypergraph([[1]])], path)
    assert (path.read_text(), list(tmp_path.iterdir())) == ("old", [path])
    link.symlink_to(path)
    write_atomically(link, "new")
    assert (path.read_text(), stat.S_IMODE(path.stat().st_mode)) == ("new", 0o600)
    with pytest.raises(InputError, match=r"cannot write .*No such file"):
        write_atomically(tmp_path / "absent" / "a", "")
