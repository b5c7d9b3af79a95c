"""A checkpoint keeps a claim's work unless its instances have changed, and says which."""

import json
import shutil
from dataclasses import replace

import pytest

import effdom
from effdom.generators import GENERATORS
from effdom.verification import CLAIMS
from effdom.verification.campaigns import verify as runner
from effdom.verification.campaigns.campaign import run_campaign
from effdom.verification.campaigns.checkpoint import Checkpoint
from effdom.verification.campaigns.settings import Settings
from helpers import ROOT

STORED = ROOT / "tests" / "stored" / "1"


def opened(path, claims, **options):
    progress = Checkpoint(path, claims, Settings(**options)).progress
    return {claim.id: each.chunks for claim, each in zip(claims, progress, strict=True)}


def stored(name, tmp_path):
    path = shutil.copy(STORED / name, tmp_path)
    data = json.loads((STORED / name).read_text())
    options = {key: data["campaign"][key] for key in ("exhaustive", "random", "seed")}
    names = [claim[0] for claim in data["campaign"]["claims"]]
    return path, options, {n: each[1] for n, each in zip(names, data["progress"], strict=True)}


def test_a_whole_run_in_format_1_keeps_the_claims_that_are_unchanged(tmp_path, caplog):
    path, options, before = stored("half-all.checkpoint.json", tmp_path)
    after = opened(path, list(CLAIMS.values()), **options)
    again, new = (set(each.rpartition(": ")[2].split(", ")) for each in caplog.messages[:2])
    assert again == {name for name in before if after[name] != before[name]}
    assert {"theorem-1", "corollary-3"} <= again
    assert not any(after[name] for name in again)
    assert all(after[name] for name in ("lemma-1", "equation-1", "theorem-2", "proposition-1"))
    assert "remark-auto" in new
    caplog.clear()
    assert (opened(path, list(CLAIMS.values()), **options), caplog.messages) == (after, [])


def test_a_users_weighted_claim_in_format_1_starts_again(tmp_path, caplog):
    path, options, _ = stored("half-weighted.checkpoint.json", tmp_path)
    claims = runner.find_claims(f"{STORED / 'own_claims.py'}:bounded")
    assert opened(path, claims, **options) == {"bounded": 0}
    assert "start again, as their instances have changed: bounded" in caplog.text


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("algorithm-2", {"exhaustive": 0, "random": 2}),
        ("theorem-1", {"exhaustive": 2, "random": 0}),
    ],
)
def test_format_1_keeps_a_run_that_has_no_changed_stage(name, options, tmp_path):
    path = tmp_path / "saved.json"
    effdom.verify(name, checkpoint=path, **options)
    data = json.loads(path.read_text())
    del data["stamps"]
    path.write_text(json.dumps({**data, "effdom_checkpoint": 1}))
    assert opened(path, [CLAIMS[name]], **options) == {name: 1}


def test_a_changed_generator_restarts_only_the_claims_that_draw_from_it(tmp_path, monkeypatch):
    path, claims = tmp_path / "saved.json", [CLAIMS["lemma-1"], CLAIMS["equation-1"]]
    list(run_campaign(claims, Settings(exhaustive=2, random=3, checkpoint=path)))
    monkeypatch.setitem(GENERATORS, "graph", GENERATORS["chordal"])
    assert opened(path, claims, exhaustive=2, random=3) == {"lemma-1": 2, "equation-1": 0}


def test_a_reworded_claim_keeps_its_work_and_a_missing_one_is_refused(tmp_path, monkeypatch):
    path = tmp_path / "saved.json"
    effdom.verify("lemma-1", exhaustive=2, random=3, checkpoint=path)
    monkeypatch.setitem(CLAIMS, "lemma-1", replace(CLAIMS["lemma-1"], statement="other words"))
    assert opened(path, runner.find_claims("lemma-1"), exhaustive=2, random=3) == {"lemma-1": 2}
    before = path.read_text()
    with pytest.raises(effdom.InputError, match="differs in its claims"):
        effdom.verify("lemma-3", exhaustive=2, random=3, checkpoint=path)
    assert path.read_text() == before


def test_telling_counts_and_variants_survive_a_resume(tmp_path):
    for name in ("theorem-1", "algorithm-1"):
        options = {"exhaustive": 3, "random": 5, "checkpoint": tmp_path / name}
        first = effdom.verify(name, **options)
        assert first.variants or all(first.telling.values())
        assert effdom.verify(name, **options) == first
