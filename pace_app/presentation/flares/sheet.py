"""A set of fitted flares on one sheet, with one of them in full."""

from dataclasses import dataclass, replace

from pace_app.analysis.flares.fitted import Fitted
from pace_app.base.words import capitalised, first_few, sentences
from pace_app.presentation.flares import wording
from pace_app.presentation.flares.plots import density_plot, flux_plots, misfit_plot
from pace_app.presentation.flares.recording_plots import flare_time_plots, overview_plot
from pace_app.presentation.flares.records import solutions_csv, solutions_table
from pace_app.presentation.plot import Plot, PlotSheet
from pace_app.presentation.signal.recorded import reading_text
from pace_app.tables.text_table import TextTable, reordered

_MOST_ROWS_ON_PAPER = 12
_COURSE_NOTE = "Through the flare, the band is the range where one ionosphere fits, and dots stand where several do."


@dataclass(frozen=True, eq=False, kw_only=True)
class FlareSheet(PlotSheet):
    """A sheet, with what it was made from. Its table is cut down for paper, and its CSV has every solution."""

    fitted: Fitted
    shown: int | None  # the flare that is in full, counted from 0
    whole_table: TextTable
    answer_line: int  # which of the lines matters most

    def curves_csv(self) -> str:
        """Return a row for each point of each curve in the plots."""
        return replace(self, own_csv=None).csv()


def title(fitted: Fitted) -> str:
    if fitted.screened:
        days = fitted.screened.time_utc[[0, -1]].astype("datetime64[D]")
        what = f"flares on {days[0]}" if days[0] == days[1] else f"flares from {days[0]} to {days[1]}"
    elif len(fitted.fits) == 1:
        what = f"the flare of {wording.time_text(fitted.fits[0].flare.peak_utc)} UT"
    else:
        what = f"{len(fitted.fits):,} flares"
    names = dict.fromkeys(fit.flare.link.transmitter.site.name for fit in fitted.fits)
    transmitters = first_few(list(names), 3) or fitted.link.transmitter.site.name
    return capitalised(f"{transmitters} to {fitted.link.receiver.name}: {what}")


def flare_lines(fitted: Fitted, shown: int) -> list[str]:
    """Return one flare's answer and the quiet ionosphere that it rests on."""
    fit = fitted.fits[shown]
    when = f"{wording.time_text(fit.flare.peak_utc)} UT"
    if fit.flare.start_utc is not None:
        when = f"{wording.time_text(fit.flare.start_utc)} to its peak at {when[11:]}"
    if fit.flare.link is not fitted.link:
        when += f", from {fit.flare.link.transmitter.site.name}"
    name = f"No. {shown + 1}, {when}." if fitted.screened or len(fitted.fits) > 1 else ""
    return list(filter(None, (sentences(name, wording.answer(fit)), wording.quiet_text(fit))))


def _plot_rows(fitted: Fitted, shown: int | None) -> list[tuple[Plot, ...]]:
    rows: list[tuple[Plot, ...]] = [(overview_plot(fitted),)] if fitted.screened else []
    if shown is None:
        return rows
    fit = fitted.fits[shown]
    rows.append(flare_time_plots(fitted, shown) if fitted.screened else flux_plots(fitted, shown))
    if fit.response:
        rows.append(
            (misfit_plot(fit), density_plot(fit)) if fit.fitting and fit.flare.is_significant else (misfit_plot(fit),)
        )
    return list(filter(None, rows))


def flare_sheet(fitted: Fitted, shown: int | None = None) -> FlareSheet:
    """Return the sheet of some fitted flares. `shown` is the one to give in full, by default the strongest."""
    shown = fitted.strongest if shown is None or shown >= len(fitted.fits) else shown
    lines, rows = wording.summary(fitted), _plot_rows(fitted, shown)
    table = whole_table = solutions_table(fitted)
    answer_line = 0 if shown is None else len(lines)
    if shown is not None:
        lines += [*flare_lines(fitted, shown), " ".join(wording.further_notices(fitted.fits[shown]))]
    notes = [
        _COURSE_NOTE if fitted.screened and any(len(row) == 4 for row in rows) else "",
        wording.conditions(fitted) if fitted.fits else "",
        reading_text(fitted.screened.recording) if fitted.screened else "",
        " ".join(wording.source_notices(fitted)),
    ]
    if len(table.rows) > _MOST_ROWS_ON_PAPER:
        table = reordered(table, [at for at, row in enumerate(table.rows) if int(row[0]) - 1 == shown])
    return FlareSheet(
        title=title(fitted),
        lines=tuple(filter(None, lines)),
        plots=tuple(plot for row in rows for plot in row),
        notes=tuple(filter(None, notes)),
        row_lengths=tuple(map(len, rows)),
        row_height_in=3.5,
        table=table if table.rows else None,
        own_csv=lambda: solutions_csv(fitted),
        fitted=fitted,
        shown=shown,
        whole_table=whole_table,
        answer_line=answer_line,
    )
