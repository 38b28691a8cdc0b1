"""Taking a study's options from a table."""

from dataclasses import replace
from pathlib import Path

from pace_app.base.errors import InputError
from pace_app.base.words import sentences
from pace_app.gui.background.worker import Job, Worker
from pace_app.gui.state.values import Offer
from pace_app.gui.state.workspace import Workspace
from pace_app.study import listing
from pace_app.study.option_table import OptionTable, read_option_table
from pace_app.study.options import Option
from pace_app.study.study import Study


def _with_table(study: Study, table: OptionTable) -> Study:
    """Return a study whose options are the table's. A table of one row joins those that are there."""
    if len(table.options) == 1:
        if len({study.cost_unit, table.cost_unit} - {""}) > 1:
            raise InputError(f"The table's cost is in {table.cost_unit}, and the study's are in {study.cost_unit}.")
        joined = listing.showing_the_newest(listing.with_added(study, [table.options[0][1:]]))
        return replace(joined, cost_unit=study.cost_unit or table.cost_unit)
    first_key = max(study.titles) + 1
    options = tuple(Option(key, scenario, cost) for key, (_, scenario, cost) in enumerate(table.options, first_key))
    return replace(study, options=options, shown=(first_key, first_key + 1), cost_unit=table.cost_unit)


def _take(workspace: Workspace, name: str, before: Study, table: OptionTable) -> None:
    """Put a table's options in the study, and say what became of the earlier ones."""
    earlier = workspace.study
    if not workspace.change_study(lambda study: _with_table(study, table)):
        return
    workspace.options_wanted.emit()
    for notice in table.notices:
        workspace.warn(notice)
    base = f"A blank cell leaves the setting of “{before.titles[before.options[0].key]}”."
    if len(table.options) == 1:
        workspace.announce(sentences(f"Added the option in {name}.", base))
        return
    # Costs in another unit could not be ranked with the table's.
    keeps_costs = earlier.cost_unit == workspace.study.cost_unit
    newcomers = [(option.scenario, option.cost if keeps_costs else None) for option in earlier.options]

    def keep_earlier() -> None:
        workspace.change_study(lambda study: listing.with_added(study, newcomers))

    text = f"The {len(table.options)} options in {name} replace the {len(earlier.options)} that were here. {base}"
    workspace.make_offer(Offer(text, "Keep those too", keep_earlier))


def open_option_table(workspace: Workspace, worker: Worker, path: Path) -> None:
    """Read a table in the worker, with the first option as its base, and make its rows the study's options."""
    study = workspace.study
    job = Job(
        slot="options",
        title=f"Reading {path.name}",
        work=lambda _: read_option_table(path, study.options[0].scenario),
        done=lambda table: _take(workspace, path.name, study, table),
        failed=workspace.tell,
    )
    worker.submit(job)
