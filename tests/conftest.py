import os

import pytest

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")


@pytest.hookimpl(tryfirst=True)
def pytest_sessionstart(session):
    """Before the whole suite, the solvers are compiled side by side and once for all workers."""
    config = session.config
    if config.args_source == config.ArgsSource.TESTPATHS and not hasattr(config, "workerinput"):
        from engine.solve.preparing import prepare_all

        prepare_all()
