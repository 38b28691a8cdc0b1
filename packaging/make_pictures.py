"""Remake the pictures in docs/ from the real window and the real exporter."""

import os
import tempfile
import time
from pathlib import Path

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

from pace_app import evaluate
from pace_app.figures.export import Export
from pace_app.gui.application import prepare
from pace_app.gui.window import MainWindow
from pace_app.study.comparison import opening_scenarios
from pace_app.study.documents import read_document
from pace_app.study.examples import examples
from pace_app.study.study_file import Study
from pace_app.study.view import View

PICTURES = Path(__file__).resolve().parent.parent / "docs" / "pictures"


def photograph(study: Study, name: str) -> None:
    application = prepare()
    with tempfile.TemporaryDirectory() as scratch:
        window = MainWindow(study, Path(scratch))
        window.resize(1366, 768)
        window.show()
        if study.view.cell is not None:
            window.details.show_inspector()
        while window.worker.current or window.details.changes.is_behind:
            application.processEvents()
            time.sleep(0.01)
        window.grab().save(str(PICTURES / name))
        window.close()


def main() -> None:
    PICTURES.mkdir(exist_ok=True)
    photograph(Study(*opening_scenarios(), View()), "window.png")
    norway = read_document(examples()[1].path)
    assert isinstance(norway, Study)
    results = [evaluate(scenario) for scenario in norway.scenarios]
    Export(results, norway.view, dpi=90).write(PICTURES / "slide.png")
    photograph(norway._replace(view=norway.view.changed(cell=123)), "inspector.png")


if __name__ == "__main__":
    main()
