"""The process's file descriptors, of which each connection takes one."""

import errno
import logging
import os
import sys
import time

RESERVE = 32
"""So many stay free, to refuse further clients and to answer /health."""
_QUIET_SECONDS = 60


def are_scarce() -> bool:
    """Return whether fewer than `RESERVE` descriptors are left.

    A new descriptor gets the lowest free number, so that number tells how many are in use.
    """
    if sys.platform == "win32":
        return False
    import resource

    try:
        os.close(lowest := os.open(os.devnull, os.O_RDONLY))
    except OSError:
        return True
    limit, _hard_limit = resource.getrlimit(resource.RLIMIT_NOFILE)
    return limit != resource.RLIM_INFINITY and lowest >= limit - RESERVE


class OneLineOfExhaustion(logging.Filter):
    """Logs one line a minute while no descriptor is free, where trio would log ten tracebacks a second."""

    def __init__(self) -> None:
        super().__init__()
        self._quiet_until = 0.0

    def filter(self, record: logging.LogRecord) -> bool:
        fault = record.exc_info[1] if record.exc_info else None
        if not isinstance(fault, OSError) or fault.errno not in (errno.EMFILE, errno.ENFILE):
            return True
        if time.monotonic() < self._quiet_until:
            return False
        self._quiet_until = time.monotonic() + _QUIET_SECONDS
        record.msg, record.args, record.exc_info = "out of file descriptors: new clients wait; see ulimit -n", (), None
        return True
