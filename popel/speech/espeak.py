"""espeak-ng, from the wheel espeakng-loader. The library is under the GPL, and is loaded only here."""

import ctypes
import itertools
import math
import re
import threading
from collections.abc import Sequence
from functools import cache
from typing import Any

from popel.base.errors import PopelError
from popel.dialogue.events import Fragment
from popel.dialogue.ssml import ssml
from popel.speech.devices import SAMPLE_BYTES, Audio, lacking_extra

_SYNCHRONOUS, _DONT_EXIT, _UTF8_SSML, _RATE, _MARK_EVENT = 2, 0x8000, 0x11, 1, 3
_PAUSE = 0.06
"""Before a phrase, in seconds. espeak-ng ignores a break at the start of its text."""
_AFTER_A_STOP = re.compile(r"\.(?:</emphasis>|<break[^>]*>)*\s(?=<mark)")
"""espeak-ng drops a mark between a full stop and a capital. A word joiner before the mark saves it, and is silent."""
_LOCK = threading.Lock()
"""The library has one state for the whole process."""


class _LibraryEvent(ctypes.Structure):
    _fields_ = (
        *((name, ctypes.c_int) for name in ("type", "message", "text_position", "length", "milliseconds", "sample")),
        *(("user_data", ctypes.c_void_p), ("name", ctypes.c_void_p)),
    )


_CALLBACK = ctypes.CFUNCTYPE(ctypes.c_int, ctypes.c_void_p, ctypes.c_int, ctypes.POINTER(_LibraryEvent))


class _Library:
    def __init__(self) -> None:
        try:
            import espeakng_loader
        except ModuleNotFoundError as missing:
            raise lacking_extra(missing.name) from None
        self._own = ctypes.CDLL(espeakng_loader.get_library_path())
        self.rate = self._own.espeak_Initialize(_SYNCHRONOUS, 0, espeakng_loader.get_data_path().encode(), _DONT_EXIT)
        if self.rate <= 0:
            raise PopelError("no-voice", "espeak-ng cannot load its data")
        self._callback = _CALLBACK(self._take)
        self._own.espeak_SetSynthCallback(self._callback)
        self._samples, self._marks = bytearray(), dict[int, float]()

    def _take(self, samples: int | None, count: int, events: Any) -> int:
        self._samples += ctypes.string_at(samples, count * SAMPLE_BYTES) if samples else b""
        for event in itertools.takewhile(lambda event: event.type, map(events.__getitem__, itertools.count())):
            if event.type == _MARK_EVENT:
                self._marks[int(ctypes.string_at(event.name))] = event.milliseconds / 1000
        return 0

    def choose(self, voice: str, words_a_minute: int) -> None:
        if self._own.espeak_SetVoiceByName(voice.encode()):
            raise PopelError("no-voice", f"espeak-ng has no voice '{voice}'")
        self._own.espeak_SetParameter(_RATE, words_a_minute, 0)

    def say(self, markup: str) -> tuple[bytes, dict[int, float]]:
        self._samples, self._marks, text = bytearray(), {}, markup.encode()
        if self._own.espeak_Synth(text, ctypes.c_size_t(len(text) + 1), 0, 1, 0, _UTF8_SSML, None, None):
            raise PopelError("no-voice", "espeak-ng has refused a phrase")
        return bytes(self._samples), self._marks


_library = cache(_Library)


class Espeak:
    """A small robotic voice that needs no download. Raises `PopelError` without the extra `speech`."""

    def __init__(self, voice: str = "de", words_a_minute: int = 165) -> None:
        self._setting = voice, words_a_minute
        with _LOCK:
            _library().choose(*self._setting)

    async def synthesise(self, phrase: Sequence[Fragment]) -> Audio:
        """Return the sound of one phrase. That takes a few milliseconds, so it needs no thread."""
        # A comma keeps the voice from falling where the sentence goes on. Its pause is cut off.
        goes_on = [Fragment(",")] if phrase[-1].text[-1].isalnum() else []
        markup = _AFTER_A_STOP.sub("\\g<0>\N{WORD JOINER}", ssml([*phrase, *goes_on], marks=True))
        with _LOCK:
            library = _library()
            library.choose(*self._setting)
            samples, marks = library.say(markup)
        starts = [min(marks.get(len(phrase), math.inf), len(samples) / SAMPLE_BYTES / library.rate)]
        for number in reversed(range(len(phrase))):
            starts.append(min(marks.get(number, starts[-1]), starts[-1]))
        end, *starts = starts
        pause = _PAUSE if phrase[0].boundary else 0
        before, length = (round(seconds * library.rate) * SAMPLE_BYTES for seconds in (pause, end))
        return Audio(bytes(before) + samples[:length], library.rate, [pause + start for start in reversed(starts)])
