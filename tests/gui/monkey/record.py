"""The record of a run: a line of JSON for each step, and for each answer to a dialog.

A step has `do`, which names a method of `Hands`, and `with`, that method's arguments. `idle` says whether the window
had finished its work. `scenarios` holds A and B just before the step, if they have changed since the step before.
"""

import json

_FOLDER = "<folder>"  # stands for the run's scratch folder, which is another in each run


def _in_json(folder):
    return json.dumps(str(folder))[1:-1]


class Record:
    """Writes each line before its step is taken, so a run that dies has recorded the step that it died in."""

    def __init__(self, path, folder):
        self._path, self._folder = path, folder
        path.write_text("")

    def add(self, line):
        with self._path.open("a", encoding="utf-8") as stream:
            print(json.dumps(line).replace(_in_json(self._folder), _FOLDER), file=stream)


def read_record(path, folder):
    """Return a record's lines, with its files placed in another scratch folder."""
    text = path.read_text(encoding="utf-8").replace(_FOLDER, _in_json(folder))
    return [json.loads(line) for line in text.splitlines()]
