"""The dialects of SSML, its spaces, and the word times that espeak-ng reports from it."""

from itertools import pairwise
from xml.etree import ElementTree

import pytest

import popel
from popel import Fragment, speech

W3C = "{http://www.w3.org/2001/10/synthesis}"
WORDS = [Fragment("A&B"), Fragment(" <emphasis>", boundary="phrase"), Fragment(" neun", emphasis="repair")]


@pytest.mark.parametrize(
    ("dialect", "voice", "tags"),
    [
        (None, None, "speak mark break mark mark emphasis"),
        ("polly", None, "speak mark break mark mark"),
        ("w3c", None, "speak mark break mark mark emphasis"),
        ("w3c", 'a"<b', "speak voice mark break mark mark emphasis"),
        ("azure", "de-DE-KatjaNeural", "speak voice bookmark break bookmark bookmark emphasis"),
    ],
)
def test_each_dialect_is_well_formed_and_has_the_same_words(dialect, voice, tags):
    root = ElementTree.fromstring(speech.ssml(WORDS, marks=True, dialect=dialect, voice=voice))
    is_full = dialect in ("w3c", "azure")
    assert [one.tag for one in root.iter()] == [(W3C if is_full else "") + tag for tag in tags.split()]
    assert root.attrib == ({"version": "1.0", "{http://www.w3.org/XML/1998/namespace}lang": "de-DE"} if is_full else {})
    assert "".join(root.itertext()) == "A&B <emphasis> neun"
    assert voice is None or root[0].attrib == {"name": voice}


@pytest.mark.parametrize(
    ("dialect", "voice", "cause"),
    [
        ("azur", None, "unknown dialect 'azur'; did you mean 'azure'"),
        (["w3c"], None, "unknown dialect"),
        ("azure", None, "needs the name of a voice"),
        ("azure", 3, "not the int 3"),
        ("azure", "a\x00", "a voice is a name"),
        ("polly", "Vicki", "goes with the dialect w3c or azure"),
        (None, "Vicki", "goes with the dialect w3c or azure"),
    ],
)
def test_a_bad_dialect_or_voice(dialect, voice, cause):
    with pytest.raises(popel.MessageError, match=cause):
        popel.render("(b / book)").ssml_in(dialect, voice)


@pytest.mark.parametrize(("space", "kept"), [("\xa0", "\xa0"), ("\u202f", "\u202f"), ("\n", " "), ("\u2009", " ")])
def test_words_stay_apart(space, kept):
    for texts in ([f"Anna{space}Müller"], ["Anna", f"{space}Müller"]):
        assert speech.ssml(map(Fragment, texts)) == f"<speak>Anna{kept}Müller</speak>"


@pytest.mark.parametrize("short", ["Dr.", "Prof.| Dr.", "usw.", "z. B.", "z.| B.", "A.", "3.", "St.", "kommt|."])
@pytest.mark.parametrize("emphasis", ["", "answer"])
async def test_the_word_after_a_full_stop_has_its_time(short, emphasis):
    phrase = [Fragment(text, emphasis=emphasis) for text in f"Frau| {short}| Müller| kommt".split("|")]
    starts = (await speech.Espeak().synthesise(phrase)).starts
    assert all(later - earlier > 0.1 for earlier, later in pairwise(starts))
