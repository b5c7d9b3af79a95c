import subprocess
import sys
import tomllib

from helpers import ROOT

NOT_SOURCE = {"tests", "benchmarks", "examples", "notebooks", "build"}


def test_the_package_list_is_complete():
    listed = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["setuptools"]["packages"]
    tops = [top for top in ROOT.iterdir() if top.name not in NOT_SOURCE and top.name[0] != "."]
    folders = {path.parent.relative_to(ROOT) for top in tops for path in top.rglob("__init__.py")}
    assert set(listed) == {"effdom", *(".".join(["effdom", *each.parts]) for each in folders)}


def test_every_public_name_loads():
    program = "import effdom as e; e.draw; print(all(callable(getattr(e, n)) for n in e.__all__))"
    assert subprocess.check_output([sys.executable, "-c", program]).strip() == b"True"


def test_a_small_job_ignores_the_users_modules_and_never_imports_numba(tmp_path):
    for name in ("reductions", "solvers"):
        (tmp_path / f"{name}.py").write_text("raise SystemExit('shadowed')")
    program = (
        "import sys, effdom; effdom.solve(effdom.EfficientDomination([(1, 2)]));"
        "print('numba' in sys.modules)"
    )
    done = subprocess.run([sys.executable, "-c", program], cwd=tmp_path, capture_output=True)
    assert done.stdout.strip() == b"False", done.stderr
