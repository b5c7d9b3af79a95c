"""Files that a release wrote must open in every later one."""

import json
import shutil

import pytest

import effdom
from effdom.formats.stored import instance_from_json
from effdom.problems import Certificate
from effdom.reductions.bundles import Bundle
from helpers import ROOT, cli, json_lines

STORED = ROOT / "tests" / "stored" / "1"


@pytest.mark.parametrize("name", ["tree", "mixed"])
def test_results_stay_certified(name):
    for line in (STORED / f"{name}.results.jsonl").read_text().splitlines():
        (verdict,) = json_lines(cli("check", STORED / f"{name}.gr", "-", "--json", stdin=line))
        assert verdict["status"] == "certified"


def test_bundles_rebuild_the_target_that_was_written():
    for line in (STORED / "bundles.jsonl").read_text().splitlines():
        stored = json.loads(line)
        assert Bundle.from_json(stored).to_json()["target_items"] == stored["target_items"]


def test_a_checkpoint_resumes_under_a_later_release(tmp_path):
    path = tmp_path / "checkpoint.json"
    path.write_text((STORED / path.name).read_text().replace('"0.1.0"', '"0.0.1"'))
    options = ["--exhaustive", 5, "--random", 10, "--checkpoint", path, "--json"]
    (verdict,) = json_lines(cli("verify", "lemma-3", *options))
    assert (verdict["status"], verdict["checked"]) == ("holds", 63)


def test_each_kind_of_certificate_opens_whole_and_stays_certified(tmp_path):
    kinds = set()
    for stored in map(json.loads, (STORED / "certificates.jsonl").read_text().splitlines()):
        instance, result = instance_from_json(stored["instance"]), stored["result"]
        path = tmp_path / ("graph.graphml" if isinstance(instance, effdom.Graph) else "sets.json")
        effdom.write(instance, path)
        (verdict,) = json_lines(cli("check", path, "-", "--json", stdin=json.dumps(result)))
        assert verdict["status"] == "certified"
        if certificate := result["certificate"]:
            assert certificate.items() <= Certificate.from_json(certificate).to_json().items()
        kinds.add(certificate and certificate["kind"])
    assert kinds > {"dual-weights", "clique-cover", "elimination-cover", "four-clique", "drat"}


@pytest.mark.parametrize(("name", "problem"), [("bigraph", "mwds"), ("filament", "mwis")])
def test_models_still_fit_their_graphs(name, problem):
    graph = STORED / f"interval-{name}.gr"
    options = ["--method", f"{problem}-interval-{name}", "--model", f"{graph}.model.json", "--json"]
    (modelled,) = json_lines(cli("solve", problem, graph, *options))
    (searched,) = json_lines(cli("solve", problem, graph, "--method", "search", "--json"))
    assert modelled["value"] == searched["value"]


@pytest.mark.parametrize(
    ("name", "claim", "finished"),
    [
        ("paper", "equation-1", 209),
        ("own", f"{STORED / 'own_claims.py'}:no_triangle", 209),
        ("weighted", f"{STORED / 'own_claims.py'}:bounded", 0),  # Its instances may change.
    ],
    ids=["paper", "own", "weighted"],
)
def test_a_half_finished_checkpoint_ends_as_a_whole_run_does(name, claim, finished, tmp_path):
    path, heard = shutil.copy(STORED / f"half-{name}.checkpoint.json", tmp_path), []
    resumed = json_lines(
        cli("verify", claim, "--exhaustive", 6, "--random", 40, "--checkpoint", path, "--json")
    )
    assert resumed == [effdom.verify(claim, exhaustive=6, random=40).to_json()]
    if finished:
        path = shutil.copy(STORED / f"half-{name}.checkpoint.json", tmp_path)
        effdom.verify(claim, exhaustive=6, random=40, checkpoint=path, progress=heard.append)
        assert heard[0] > finished
