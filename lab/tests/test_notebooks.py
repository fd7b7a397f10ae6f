"""Every committed notebook, as Jupyter's own tools see it."""

import re

import nbformat
import pytest
from nbclient import NotebookClient

import start

NOTEBOOKS = sorted((start.ROOT / "notebooks").glob("*.ipynb"))
every_notebook = pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)


def code_cells(notebook):
    return [cell for cell in notebook.cells if cell.cell_type == "code"]


def figures(notebook):
    outputs = [output for cell in code_cells(notebook) for output in cell.outputs]
    return [output.data["text/plain"] for output in outputs if "image/png" in output.get("data", {})]


def links(notebook):
    text = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")
    return re.findall(r"\]\(([\w./-]+\.(?:ipynb|md))[#)]", text)


@every_notebook
def test_it_is_valid_and_holds_the_outputs_of_a_full_run(path):
    notebook = nbformat.read(path, as_version=nbformat.NO_CONVERT)
    nbformat.validate(notebook)
    assert (notebook.metadata.kernelspec.name, notebook.metadata.kernelspec.language) == ("gonb", "go")
    cells = code_cells(notebook)
    assert [cell.execution_count for cell in cells] == list(range(1, len(cells) + 1))
    outputs = [output for cell in cells for output in cell.outputs]
    assert figures(notebook)
    assert not [output for output in outputs if output.output_type == "error" or output.get("name") == "stderr"]
    assert "(quick run)" not in str(outputs)
    assert [link for link in links(notebook) if not (path.parent / link).exists()] == []


@every_notebook
def test_nbclient_runs_it(path, checkout):
    notebook = nbformat.read(checkout / "notebooks" / path.name, as_version=4)
    committed = figures(notebook)
    NotebookClient(notebook, timeout=900, resources={"metadata": {"path": str(checkout / "notebooks")}}).execute()
    nbformat.validate(notebook)
    assert figures(notebook) == committed
