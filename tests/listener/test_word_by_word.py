import pytest

import popel


def test_there_is_a_partial_message_after_each_word():
    listener = popel.Listener()
    partials = [listener.hear(word) for word in ["peter", "gibt", "der", "frau", "ein", "buch"]]
    said = [popel.say(partial, "arrival") for partial in partials]
    assert (said[0], said[1], said[3]) == ("Peter.", "Peter gibt.", "Peter gibt der Frau.")
    assert said[-1] == popel.say(listener.end(), "arrival") == "Peter gibt der Frau ein Buch."
    assert (listener.words, listener.partial) == ((), None)


def test_words_are_taken_back():
    listener = popel.Listener()
    listener.hear("mach das lied")
    listener.take_back()
    listener.hear("licht an")
    assert listener.words == ("mach", "das", "licht", "an")
    assert listener.readings() == popel.readings("mach das licht an")
    listener.revise("mach das radio aus")
    assert listener.end() == popel.read("mach das radio aus")


def test_a_refusal_changes_nothing():
    listener = popel.Listener()
    partial = listener.hear("ich helfe den mann")
    for refused in (lambda: listener.take_back(5), lambda: listener.hear("gern " * 70), listener.end):
        with pytest.raises(popel.MessageError):
            refused()
        assert (listener.words, listener.partial) == (("ich", "helfe", "den", "mann"), partial)
