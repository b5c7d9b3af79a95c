"""Run notebooks and store their outputs: `python notebooks/refresh.py [NOTEBOOK]...`."""

import os
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import nbformat
from jupyter_client import AsyncKernelManager
from jupyter_client.kernelspec import KernelSpecManager
from nbclient import NotebookClient

FOLDER = Path(__file__).resolve().parent
NOTEBOOKS = sorted(FOLDER.glob("*.ipynb"))


def executed(path: Path) -> nbformat.NotebookNode:
    """The notebook, run from top to bottom, without metadata on when or where."""
    notebook = nbformat.read(path, as_version=4)
    metadata = {
        "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
        "language_info": {"name": "python"},
    }
    with TemporaryDirectory() as folder:
        # With no folders to search, "python3" is this interpreter and not some installed kernel.
        manager = AsyncKernelManager(kernel_spec_manager=KernelSpecManager(kernel_dirs=[]))
        if os.name == "posix":
            manager.transport, manager.ip = "ipc", str(Path(folder, "kernel"))
        client = NotebookClient(
            notebook, manager, timeout=300, record_timing=False, coalesce_streams=True
        )
        client.execute(cwd=FOLDER, cleanup_kc=True)
    notebook.metadata = nbformat.from_dict(metadata)
    for number, cell in enumerate(notebook.cells):
        cell.id = f"cell-{number}"
        if cell.cell_type == "code":
            cell.outputs = [each for each in cell.outputs if not _is_compile_notice(each)]
    return notebook


def _is_compile_notice(output: nbformat.NotebookNode) -> bool:
    return output.get("name") == "stderr" and all(
        line.startswith("compiling ") for line in output.text.splitlines()
    )


if __name__ == "__main__":
    for path in map(Path, sys.argv[1:] or NOTEBOOKS):
        nbformat.write(executed(path), path)
        print(f"refreshed {path.name}")
