import os
import signal

import pytest

from rambo.batches.threads import ONE_THREAD

# A shell starts background jobs with Ctrl-C ignored, and the processes that the tests interrupt would inherit that.
signal.signal(signal.SIGINT, signal.default_int_handler)

os.environ.update(ONE_THREAD | dict(os.environ))  # as on the command line


def pytest_configure(config):
    config.addinivalue_line("markers", "needs(package, found): skip without that Debian package, or fail if CI=true")


def pytest_runtest_setup(item):
    if missing := [mark.args[0] for mark in item.iter_markers("needs") if not mark.kwargs["found"]]:
        remedy = f"a system package is missing; on Debian: apt install {' '.join(missing)}"
        if os.environ.get("CI") == "true":
            pytest.fail(remedy, pytrace=False)
        pytest.skip(remedy)
