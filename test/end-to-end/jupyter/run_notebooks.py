"""Validates and runs each notebook of a folder, and prints its name."""

import sys
from pathlib import Path

import nbformat
from nbclient import NotebookClient

for path in sorted(Path(sys.argv[1]).glob("*.ipynb")):
    notebook = nbformat.read(path, as_version=nbformat.NO_CONVERT)
    nbformat.validate(notebook)
    assert not any(cell.get("outputs") for cell in notebook.cells), f"{path} is stored with outputs"
    NotebookClient(notebook, timeout=300, resources={"metadata": {"path": "notebooks"}}).execute()
    nbformat.validate(notebook)
    assert any(cell.get("outputs") for cell in notebook.cells), f"{path} shows nothing"
    print(path.name)
