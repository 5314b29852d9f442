"""Reads the templates of a server in the background, so that neither its start nor a first request waits for that."""

import logging
import threading
import time

from popel.templates.responses import Catalogue

_log = logging.getLogger("popel")


def read_ahead(catalogue: Catalogue) -> threading.Thread:
    """Logs the faults of the files now, and starts the thread. A request that comes first reads its own template."""
    for fault in (*catalogue.faults(), *catalogue.doubts):
        _log.warning("%s", fault)
    thread = threading.Thread(target=_read_all, args=(catalogue,), name="popel-reading-ahead", daemon=True)
    thread.start()
    return thread


def _read_all(catalogue: Catalogue) -> None:
    for _, _, template in catalogue.templates():
        began = time.thread_time()
        template.prepare()
        # Threads take turns at the interpreter, so resting as long as it has worked leaves requests half of the time.
        time.sleep(time.thread_time() - began)
