"""Files that a release wrote must open in every later one."""

import json
import shutil

import pytest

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


def test_a_checkpoint_resumes_under_a_later_release(tmp_path, monkeypatch):
    monkeypatch.setattr("effdom.verification.checkpoint.__version__", "99.0")
    path = shutil.copy(STORED / "checkpoint.json", tmp_path)
    options = ["--exhaustive", 5, "--random", 10, "--checkpoint", path, "--json"]
    (verdict,) = json_lines(cli("verify", "lemma-3", *options))
    assert (verdict["status"], verdict["checked"]) == ("holds", 63)
