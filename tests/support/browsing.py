"""A browser page that is watched for faults."""

from contextlib import contextmanager


@contextmanager
def watched(browser, home):
    """A page that must log no error, open no dialog and ask for nothing outside `home`."""
    faults = []
    with browser.new_context(viewport={"width": 1280, "height": 800}) as context:
        page = context.new_page()
        page.set_default_timeout(15_000)
        page.on("console", lambda message: message.type in ("error", "warning") and faults.append(message.text))
        page.on("pageerror", faults.append)
        page.on("dialog", lambda dialog: (faults.append(dialog.message), dialog.dismiss()))
        page.on("request", lambda request: request.url.startswith(home) or faults.append(request.url))
        yield page
    assert faults == []
