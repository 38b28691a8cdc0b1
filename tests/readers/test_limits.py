import json
import os
import subprocess
import sys

import pytest

from tests.readers.every_reader import READERS


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the cap")
def test_every_reader_refuses_past_its_limits_within_2_gb(pytestconfig):
    command = [sys.executable, "-m", "tests.readers.oversized"]
    as_for_users = {name: value for name, value in os.environ.items() if name != "OPENBLAS_NUM_THREADS"}
    found = json.loads(subprocess.check_output(command, cwd=pytestconfig.rootpath, env=as_for_users))
    assert {case.split(",")[0] for case in found} == set(READERS)
    assert {
        case: said for case, (said, _) in found.items() if "limit" not in said or case.split(",")[0] not in said
    } == {}
