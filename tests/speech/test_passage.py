"""How many words were heard in so many seconds of another system's audio."""

import pytest

from popel.dialogue.events import is_a_word
from popel.speech import Espeak, text_fragments
from popel.speech.passage import VoicedPassage

SOUND, SILENCE = b"\x00\x10" * 100, bytes(200)


def passage_of(text, *pieces, is_synthesised=True):
    passage = VoicedPassage(text_fragments(text))
    for samples, seconds in pieces:
        passage.note_audio(samples, seconds)
    passage.is_synthesised = is_synthesised
    return passage


@pytest.mark.parametrize(
    "text",
    ["Ihr Paket kommt morgen zwischen 9 und 12 Uhr.", "Ja, die Krankenversicherung zahlt das, wenn Sie es wollen."],
)
async def test_the_estimate_is_within_a_word_of_the_synthesisers_own_times(text):
    fragments = text_fragments(text)
    audio = await Espeak().synthesise(fragments)
    passage = passage_of(text, (audio.samples, len(audio.samples) / 2 / audio.rate))
    starts = [start for fragment, start in zip(fragments, audio.starts, strict=True) if is_a_word(fragment)]
    estimates = [sum(map(is_a_word, fragments[: passage.heard_after(start)])) for start in starts]
    assert estimates == pytest.approx(range(len(starts)), abs=1)


def test_word_times_overrule_the_lengths_however_the_voice_cuts_its_words():
    passage = passage_of("Die U-Bahn kommt bald.", (SOUND, 10))
    for word, start in [("Die", 0), ("U", 7), ("Bahn", 7.5), ("kommt", 8), ("bald.", 9)]:
        passage.note_time(word, start)
    assert [passage.heard_after(seconds) for seconds in (0, 3, 4, 8.1, 8.9, 10)] == [0, 0, 1, 2, 3, 5]


def test_the_silence_at_the_end_holds_no_words():
    assert passage_of("Wir sind da.", (SOUND, 1), (SILENCE, 3)).heard_after(1) == 4


def test_the_first_audio_of_a_long_passage_is_not_taken_for_all_of_it():
    text = "Wir sind morgen den ganzen Tag für Sie da."
    assert passage_of(text, (SOUND, 0.5), is_synthesised=False).heard_after(0.5) == 2
