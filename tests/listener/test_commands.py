import json
import subprocess
import sys

import popel
from tests.support.places import popel_command, write
from tests.support.serving import serving

SLEEPING = "(s / schlafen.v :agent (i / i))"


def test_read():
    assert popel_command("read", "Ich schlafe.") == (0, SLEEPING + "\n", "")
    assert json.loads(popel_command("read", "--json", "Ich schlafe.")[1])["concept"] == "schlafen.v"
    listed = [line.split("\t") for line in popel_command("read", "--all", "Maria fährt Peter.")[1].splitlines()]
    assert [message for _, message in listed] == [one.message for one in popel.readings("Maria fährt Peter.")]


def test_a_file_gives_a_line_for_each_sentence():
    text = "Ich schlafe.\r\nIch helfe den Mann.\r\nIch schlafe.\r\n"
    status, output, errors = popel_command("read", "--file", "-", "--keep-going", stdin=text)
    assert (status, output) == (2, f"{SLEEPING}\n\n{SLEEPING}\n")
    assert errors.startswith("popel: standard input, line 2, character 11: reading stops at 'den'")


def test_the_candidates_of_a_form_inflect_to_it():
    for form in ("Kindern", "gäbe", "dunkleren", "Hauptbahnhöfe"):
        rows = [line.split("\t") for line in popel_command("inflect", "--analyse", form)[1].splitlines()]
        assert {popel.Generator().inflect(lemma, tags) for lemma, tags, _ in rows[:3] if tags[:5] != "PROPN"} == {form}


def test_check_warns_where_a_listener_would_swap_the_roles(tmp_path):
    message = popel.readings("Maria fährt Peter.")[1].message
    write(
        tmp_path,
        own_penman=f"# ::snt Maria fährt Peter.\n# ::order arrival\n{message}\n\n# ::snt Ich schlafe.\n{SLEEPING}",
    )
    status, _, errors = popel_command("check", tmp_path / "own.penman")
    assert (status, errors.count("warning")) == (0, 1)
    assert "line 3: a listener would take 'Maria' as the agent and 'Peter' as an object" in errors


def test_the_server_reads():
    with serving() as server:
        assert server.request("/read", {"text": "Ich schlafe."}) == (200, {"message": SLEEPING})
        assert len(server.request("/read", {"text": "Maria fährt Peter.", "all": True})[1]["readings"]) == 2
        status, body = server.request("/read", {"text": "Ich helfe den Mann."})
        assert (status, body["error"]["code"]) == (400, "unreadable")
        assert server.request("/say", {"user": "wer schläft", "message": SLEEPING})[1]["text"] == "Ich."


def test_saying_loads_no_listener():
    code = f"import sys, popel; popel.Dialogue().say({SLEEPING!r}); print('popel.listener' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "False\n"
