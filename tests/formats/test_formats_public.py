"""Published files, read with no flags."""

import json

import pytest

import effdom
from effdom import EffdomWarning, Graph, InputError
from effdom.classes import is_member
from effdom.formats import to_text
from helpers import PUBLIC, needs_public_files, public_table

pytestmark = [needs_public_files, pytest.mark.filterwarnings("ignore::effdom.EffdomWarning")]

CLASSES = ("chordal", "dually_chordal", "alpha_acyclic", "hypertree")
REFUSED = {
    "knuth_redrect-4-4.txt": "multiplicity",
    "simple_5.xcc": "colour",
    "graphfilter_graphs14.g6": "line 2: graph6 for 57 vertices",
    "hif_schema.json": "incidences",
}
ANSWERS = public_table("answers.tsv")
OTHERS = sorted(set(PUBLIC.glob("*/*.*")) - {PUBLIC / row["file"] for row in ANSWERS})


def named(value):
    return value["file"] if isinstance(value, dict) else value.name


@pytest.mark.parametrize("row", ANSWERS, ids=named)
def test_sizes_and_classes(row, tmp_path):
    instance = effdom.read(PUBLIC / row["file"])
    assert isinstance(instance, Graph) == (row["kind"] == "graph")
    assert not row["n"] or (instance.n, instance.m) == (int(row["n"]), int(row["m"]))
    expected = {name.replace("_", "-"): row[name] == "yes" for name in CLASSES if row.get(name)}
    assert {name: is_member(instance, name) for name in expected} == expected
    (tmp_path / "nameless").write_bytes((PUBLIC / row["file"]).read_bytes())
    assert effdom.read(tmp_path / "nameless") == instance


@pytest.mark.parametrize("path", OTHERS, ids=named)
def test_the_other_files(path):
    if path.name in REFUSED:
        with pytest.raises(InputError, match=REFUSED[path.name]):
            list(effdom.read_all(path))
    else:
        assert all(instance.n for instance in effdom.read_all(path))


@pytest.mark.parametrize("path", sorted(PUBLIC.glob("hif/compliant/*")), ids=named)
def test_compliant_hif_loads_and_is_written_to_the_schema(path):
    jsonschema = pytest.importorskip("jsonschema")
    if '"directed"' in path.read_text():
        with pytest.warns(EffdomWarning, match="directed"):
            effdom.read(path)
    schema = json.loads((PUBLIC / "hif" / "hif_schema.json").read_text())
    jsonschema.validate(json.loads(to_text(effdom.read(path), "hif")), schema)


@pytest.mark.parametrize("path", sorted(PUBLIC.glob("hif/non-compliant/*")), ids=named)
def test_non_compliant_hif_is_refused(path):
    with pytest.raises(InputError):
        effdom.read(path)
