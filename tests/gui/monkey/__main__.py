"""Long runs of the window: random actions for each seed, and then recomputations. Each has a process of its own."""

import argparse
import os
import subprocess
import sys
import time
from pathlib import Path

HERE = Path(__file__).parent
RECORDS = HERE.parents[2] / "build" / "soak"


def seeds_in(text):
    """Return the seeds that "7" or "1-20" stands for."""
    first, _, last = text.partition("-")
    seeds = range(int(first), int(last or first) + 1)
    if not seeds:
        raise ValueError(text)
    return seeds


def count_in(text):
    if not text.isdecimal():
        raise ValueError(text)
    return int(text)


def options_in(arguments):
    parser = argparse.ArgumentParser(prog="launch.py soak", description=__doc__)
    usual_seeds = [seeds_in(os.environ.get("PACE_MONKEY_SEED", "1990"))]
    parser.add_argument("--seeds", nargs="+", type=seeds_in, default=usual_seeds, help="such as 1990, or 1-20 77")
    parser.add_argument("--actions", type=count_in, default=2000, help="for each seed; 2000, or 0 for none")
    parser.add_argument("--recomputations", type=count_in, default=1000, help="1000, or 0 for none")
    parser.add_argument("--replay", type=Path, metavar="RECORD", help="take a record's steps again, and do no more")
    options = parser.parse_args(arguments)
    if options.replay and not options.replay.is_file():
        parser.error(f"there is no record at {options.replay.absolute()}")
    return options


def planned_runs(options):
    """Return each run's name, with its test and the PACE_MONKEY variables that it needs."""
    if options.replay:
        return [("replay", "test_monkey.py::test_the_given_record", {"REPLAY": options.replay.absolute()})]
    runs = []
    if options.actions:
        for seed in (seed for seeds in options.seeds for seed in seeds):
            variables = {"SEED": seed, "ACTIONS": options.actions}
            runs.append((f"seed-{seed}", "test_monkey.py::test_random_actions", variables))
    if options.recomputations:
        test = "test_memory.py::test_memory_is_level_over_many_recomputations"
        runs.append(("memory", test, {"RECOMPUTATIONS": options.recomputations}))
    return runs


def passes(test, variables):
    environment = os.environ | {f"PACE_MONKEY_{name}": str(value) for name, value in variables.items()}
    command = [sys.executable, "-m", "pytest", "-q", "-rs", f"{HERE}{os.sep}{test}"]
    return subprocess.run(command, env=environment).returncode == 0


def main(arguments):
    runs, failed = planned_runs(options_in(arguments)), []
    RECORDS.mkdir(parents=True, exist_ok=True)
    for name, test, variables in runs:
        record = RECORDS / f"{time.strftime('%Y%m%d-%H%M%S')}-{name}.jsonl"
        print(f"\n{name}", flush=True)
        if not passes(test, variables | {"RECORD": record}):
            failed.append(f"{name}, whose steps are in {record}" if record.exists() else name)
    print(f"\n{len(failed)} of {len(runs)} runs failed.", *failed, sep="\n")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
