"""The file of values that `popel check` and `popel export` read."""

import pytest

import popel
from popel.templates.value_files import read_values
from tests.support.places import write


def read(folder, text):
    return read_values(write(folder, values_yml=text) / "values.yml", {"x", "device", "on"})


def test_a_value_is_what_was_written(tmp_path):
    text = 'x: [on, no, true, 007, 12:30, 1.10, 1e3, 0x1F, 1_000, 2027-03-07, "5", "null", 3, -2, 2.5, [a, 1]]'
    found = [entry.value for entry in read(tmp_path, text)["x"].entries]
    words = ["on", "no", "true", "007", "12:30", "1.10", "1e3", "0x1F", "1_000", "2027-03-07", "5", "null"]
    assert found == [*words, 3, -2, 2.5, ("a", 1)]


def test_a_table_keeps_its_keys_and_their_lines(tmp_path):
    listed = read(tmp_path, 'on:\n  no: Lampe\n  007: Bond\n  7: Radio\n  "8": Tür\n  nobody: null\n  none: ""')["on"]
    pairs = [(entry.key, entry.value) for entry in listed.entries]
    assert pairs == [("no", "Lampe"), ("007", "Bond"), (7, "Radio"), ("8", "Tür"), ("nobody", None), ("none", "")]
    assert listed.is_a_table and listed.entries[2].place.endswith("values.yml, line 4")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_file_as_windows_saves_it(tmp_path, encoding):
    assert read(tmp_path, "x:\r\n- Tür\r\n".encode(encoding))["x"].entries[0].value == "Tür"


@pytest.mark.parametrize(
    ("text", "error"),
    [
        ("x: [a]\ndevise: [b]", "line 2: no response has this slot: .* did you mean 'device'"),
        ("x: [a]\nx: [b]", "line 2: the key 'x' is given twice"),
        ("x:\n  a: Tür\n  a: Tor", "line 3: the key 'a' is given twice"),
        ("x:\n- Tür\n- Tor\n- Tür", "line 4: 'Tür' is given twice"),
        ("x: Lampe, Radio", "line 1: the slot 'x' needs a list"),
        ("device: [a]\nx: []", "line 2: the slot 'x' needs a list"),
        ("- Lampe", "line 1: expected the name of a slot"),
        ("x:\n- Tür\n-\n", "line 3: this item of the list is empty"),
        ("x: [a, null]", "line 1: this item of the list is empty"),
        ("x:\n  lamp:\n", "line 2: the key 'lamp' has no value; write null"),
        ("x: {small: 1,5}", "line 1: the key '5' has no value; .* with a comma in quotes"),
        ("x: [1,5, 2]", "line 1: '1,5' would be two values"),
        ("x:\n- 1.250", 'line 2: 1.250 may be a thousand or a decimal; write 1250 or "1,250"'),
        ("x:\n- lamp: Lampe", "line 2: expected a text or a number"),
        ("x: {a: [[b]]}", "line 1: expected a text or a number"),
        ('x: ["a\\e[2J"]', "line 1: the value has the control character U.001B"),
        ("x: [a\ndevice: [b]", "line 2: this is not YAML"),
        ("x:\n  a:\tTür", "line 2: this is not YAML"),
        ("x: {[a]: b}", "line 1: a key cannot be a list"),
        ("x: &x [*x]", "too large or too deep"),
    ],
)
def test_a_fault_names_its_line_and_cause(tmp_path, text, error):
    with pytest.raises(popel.MessageError, match=error):
        read(tmp_path, text)
