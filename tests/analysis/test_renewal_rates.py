import json

import numpy as np
import pytest
from scipy.linalg import expm


def test_typed_rates_against_a_markov_chain(pace, tmp_path):
    rates = ["--failure-rate", "0.002", "--renewal-rate", "0.03", "--failure-rate", "0.5", "--renewal-rate", "0"]
    printed = json.loads(pace("renewal", *rates, "--job", "100", "--json", "-o", "curves.csv").out)
    for pair in printed["pairs"]:
        failure, renewal = pair["failure_rate"], pair["renewal_rate"]
        generator = np.array([[-failure, failure], [renewal, -renewal]])
        assert pair["availability"] == pytest.approx([expm(generator * t)[0, 0] for t in printed["times"]])
        assert pair["availability"][-1] == pytest.approx(pair["limiting_availability"], abs=1e-4)
    assert printed["pairs"][0]["job_chance"] == pytest.approx(0.9375 * 0.818731, abs=1e-6)
    drawn = (tmp_path / "curves.csv").read_text(encoding="utf-8")
    assert "λ 0.002, μ 0.03" in drawn and "λ 0.5, μ 0" in drawn


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("--failure-rate 0 --renewal-rate 0", "--failure-rate: expected this or the renewal rate"),
        ("--failure-rate 1 --renewal-rate nan", "--renewal-rate: expected a number"),
        ("--failure-rate 1 --renewal-rate 1 --at -1", "--at: expected a number"),
        ("--failure-rate 1 --failure-rate 2 --renewal-rate 1", "one --renewal-rate for each"),
    ],
)
def test_bad_rates(arguments, message, pace):
    outcome = pace("renewal", *arguments.split())
    assert outcome.code == 2 and message in outcome.err
