"""Runs the examples in the docs and docstrings.

A `pycon` block is a doctest. In a `console` block, each line after "$ " runs in a shell, in a copy
of examples/, and must print what follows it; "..." stands for anything. A block of any language
whose first line is a comment such as `# file: claims.py` is first saved under that name.
"""

import doctest
import importlib
import os
import pkgutil
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import effdom
from helpers import ROOT

FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```", re.MULTILINE | re.DOTALL)


@pytest.mark.slow
@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_page(page, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}")
    names = {}
    for language, text in BLOCK.findall(page.read_text(encoding="utf-8")):
        if saved := re.match(r"# file: (\S+)\n", text):
            Path(saved[1]).write_text(text, encoding="utf-8")
        elif language == "pycon":
            test = doctest.DocTestParser().get_doctest(text, names, page.name, None, 0)
            assert not doctest.DocTestRunner(optionflags=FLAGS).run(test, clear_globs=False).failed
            names = test.globs
        elif language == "console":
            for example in re.split(r"^\$ ", text, flags=re.MULTILINE)[1:]:
                assert_prints(*example.split("\n", 1))
        else:
            assert language != "python", "make it a pycon block or a saved file, so that it runs"


def assert_prints(command, expected):
    done = subprocess.run(command, shell=True, capture_output=True, encoding="utf-8")
    assert "Traceback" not in done.stderr, done.stderr
    printed = done.stderr if expected.startswith("error: ") else done.stdout
    assert expected or done.returncode == 0, done.stderr
    assert doctest.OutputChecker().check_output(expected, printed, FLAGS), (
        f"$ {command}\n{done.stdout}{done.stderr}"
    )


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    prose = BLOCK.sub("", page.read_text(encoding="utf-8"))
    paths = re.findall(r"\]\((?!https?:)([^)#]+)", prose)
    assert [path for path in paths if not (page.parent / path).exists()] == []


@pytest.mark.slow
def test_docstrings():
    names = [each.name for each in pkgutil.walk_packages(effdom.__path__, "effdom.")]
    outcomes = [doctest.testmod(importlib.import_module(name), optionflags=FLAGS) for name in names]
    assert sum(each.attempted for each in outcomes) > 0
    assert sum(each.failed for each in outcomes) == 0
