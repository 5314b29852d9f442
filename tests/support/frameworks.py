"""The pytest plugin of `make adapters`. It picks the tests of the voice frameworks, and fails unless all ran."""

import pytest

FRAMEWORKS = ("pipecat", "retico", "livekit")


def pytest_configure(config):
    config.option.keyword = " or ".join(FRAMEWORKS)


def pytest_sessionfinish(session):
    reporter = session.config.pluginmanager.get_plugin("terminalreporter")
    for framework in FRAMEWORKS:
        passed, skipped = (
            [report for report in reporter.stats.get(outcome, ()) if framework in report.nodeid]
            for outcome in ("passed", "skipped")
        )
        if skipped or not passed:
            reporter.write_line(f"\nThe tests of {framework} must run here, but were skipped or not found.", red=True)
            session.exitstatus = pytest.ExitCode.TESTS_FAILED
