import threading

from PySide6.QtWidgets import QDialog

from pace_app.models.omega.accuracy.phase_model import MEASURED_1988
from pace_app.systems.omega.solution import OmegaSolution


def test_the_accuracy_controls_make_the_index_p_saa(analyst):
    analyst.workspace.edit({"months": 4})
    analyst.click("accuracy")
    analyst.type("accuracy.radius_nmi", "3.5")
    analyst.choose("accuracy.estimator", "Weighted")
    analyst.choose("accuracy.source", "My own constant")
    analyst.type("accuracy.phase_sigma_cec", "6")
    analyst.click("accuracy.phase_noise")
    analyst.answer_dialog_with(MEASURED_1988)
    analyst.menu("Use measured phase errors…")
    analyst.sees_the_true_answers()
    accuracy, pane = analyst.workspace.scenario.accuracy, analyst.window.maps.panes[1]
    assert tuple(dict(accuracy).values()) == (3.5, "weighted", MEASURED_1988, 6, True)
    assert "P_SAA" in pane.headings[0].headline.toolTip() and "phase errors measured" in pane.footnote.text()
    analyst.click("accuracy")
    assert analyst.workspace.scenario.accuracy is None
    analyst.click("accuracy")
    assert analyst.workspace.scenario.accuracy == accuracy


def test_error_layers_are_made_in_the_worker_and_follow_edits(analyst, monkeypatch):
    threads, compute = set(), OmegaSolution.error_measures
    monkeypatch.setattr(
        OmegaSolution, "error_measures", lambda *given: threads.add(threading.current_thread().name) or compute(*given)
    )
    analyst.click("edit Both")
    analyst.workspace.edit({"months": 4, "hours": 6})
    analyst.choose("layer", "Safe track separation")
    analyst.press("B − A")
    analyst.type("airway.heading_deg", "45")
    analyst.wait()
    pane = analyst.window.maps.difference
    assert "heading 45°" in pane.panel.layer.title and pane.status.isHidden() and threads == {"pace-worker"}


def test_the_inspector_draws_the_ellipses_and_the_curve_exports(analyst, tmp_path):
    details = analyst.window.details
    analyst.workspace.edit_each(lambda _: {"months": 4})
    analyst.workspace.change_view(cell=200)
    details.show_inspector()
    analyst.choose("inspector page", "Position error")
    errors = details.inspector.errors
    analyst.qtbot.waitUntil(lambda: errors.view.plot is not None, timeout=120_000)
    assert [curve.role for curve in errors.view.plot.curves] == ["A", "B", "reference"] and len(
        errors.table.table.rows
    ) == 7
    details.show_tab(details.accuracy)
    analyst.wait()
    analyst.answer_dialog_with(tmp_path / "curve.svg")
    analyst.press("Export this plot…")
    analyst.wait()
    assert "B: Hawaii off" in (tmp_path / "curve.svg").read_text(encoding="utf-8")


def test_the_airway_tool(analyst, tmp_path):
    analyst.menu("Airway safety…")
    tool = analyst.window.findChild(QDialog)
    analyst.choose("shape", "Uniform", tool)
    analyst.wait()
    assert "K = 1.749e-18" in tool.words.text() and [len(view.plot.curves) for view in tool.views] == [2, 3]
    analyst.click(analyst.control("solve", tool))
    analyst.click(analyst.control("unlike", tool))
    analyst.type("other_pilotage_nmi", "0", tool)
    analyst.wait()
    assert "bound 3.46" in tool.words.text() and tool.shapes.table.rows[2][2] in tool.words.text()
    analyst.choose("second_shape", "Arcsine", tool)
    analyst.choose("second_measure", "Bound", tool)
    analyst.wait()
    assert "arcsine error of σ 0.3536 (bound 0.5)" in tool.words.text()
    analyst.answer_dialog_with(tmp_path / "airway.csv")
    analyst.press("Export…", tool)
    analyst.wait()
    assert "VOR airway" in (tmp_path / "airway.csv").read_text()
