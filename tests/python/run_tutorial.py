"""Runs the tutorial's cells in the working folder, where any warning is a fault."""

import json
import warnings
from pathlib import Path

warnings.simplefilter("error")
notebook = Path(__file__).resolve().parents[2] / "docs" / "tutorial.ipynb"
names = {}
for cell in json.loads(notebook.read_text(encoding="utf-8"))["cells"]:
    if cell["cell_type"] == "code":
        exec("".join(cell["source"]), names)

likeness = names["likeness"]
assert likeness["first"] < 0.8 and likeness["last"] > 0.95, likeness
written = names["sifaka"].read("velocity.sgy", model=True)
assert written.axes[0].d == 15 and (written.values == names["found"].values).all()
