"""What has been computed for a study's options."""

from dataclasses import replace

from pace_app.analysis.options.outcome import Outcomes
from pace_app.gui.state.values import Answer, Summary
from pace_app.scenario.scenario import differ_only_in_name
from pace_app.study.options import Option
from pace_app.study.study import Study


class Computed:
    """Each option's answer, if its whole result is kept, and its summary, which always is. Both go by its key."""

    def __init__(self) -> None:
        self.answers: dict[int, Answer] = {}
        self.outcomes = Outcomes()  # the worker adds those of the variants
        self._summaries: dict[int, Summary] = {}

    def summary_of(self, option: Option) -> Summary | None:
        """Return an option's outcome or why it has none, or None if it has yet to be computed as it now is."""
        summary = self._summaries.get(option.key)
        if not (summary and summary.scenario is option.scenario):
            summary = self._summary_now(option, summary)
            self.set_summary(option.key, summary)
        return summary if summary.outcome or summary.failure else None

    def _summary_now(self, option: Option, last: Summary | None) -> Summary:
        """Return what is known of an option whose scenario has been replaced, perhaps by an equal one."""
        if last and last.scenario == option.scenario:
            return last._replace(scenario=option.scenario)
        result = self.answers.get(option.key, Answer()).result
        if result and result.scenario == option.scenario:
            return Summary(option.scenario, self.outcomes.add(result))
        return Summary(option.scenario, self.outcomes.known(option.scenario))

    def set_summary(self, key: int, summary: Summary) -> None:
        """Keep an option's summary. The outcome of its last is forgotten, or a long run of edits would pile them up."""
        last, self._summaries[key] = self._summaries.get(key), summary
        if last and last.outcome and all(each.outcome is not last.outcome for each in self._summaries.values()):
            self.outcomes.forget(last.outcome)

    def set_answer(self, option: Option, answer: Answer) -> None:
        """Keep an option's answer, and the summary that follows from it."""
        self.answers[option.key] = answer
        if answer.result and answer.result.scenario == option.scenario:
            self.set_summary(option.key, Summary(option.scenario, self.outcomes.add(answer.result)))
        else:
            self.set_summary(option.key, Summary(option.scenario, failure=answer.failure))

    def follow(self, study: Study) -> None:
        """Keep only what is of use to a changed study, in which a copy of an option starts with its result.

        A result that is out of date is kept only in a pane, where it stays in sight until the next one comes.
        """
        results = [answer.result for answer in self.answers.values() if answer.result and not answer.preview]
        answers = {}
        for key, scenario, _ in study.options:
            answer = self.answers.get(key)
            if answer and (key in study.shown or (answer.result and answer.result.scenario is scenario)):
                answers[key] = answer
            elif answer or key in study.shown:
                candidates = filter(None, [answer.result]) if answer else results
                if same := next((each for each in candidates if differ_only_in_name(each.scenario, scenario)), None):
                    answers[key] = Answer(replace(same, scenario=scenario))
        self.answers = answers
        self._summaries = {key: self._summaries[key] for key, _, _ in study.options if key in self._summaries}

    def forget_all_but(self, keys: tuple[int, ...]) -> None:
        """Forget every summary and outcome, and the answers of all but some options."""
        self.outcomes, self._summaries = Outcomes(), {}
        self.answers = {key: answer for key, answer in self.answers.items() if key in keys}
