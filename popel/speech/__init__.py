"""A voice for a dialogue, which can be corrected and interrupted while it speaks.

- `speaking` holds the `Speaker`. It drives a dialogue, and reports to it how many words have been heard.
- `recital` normalises a plain text and knows what was written for each word. `phraser` finds its phrases.
- `playlist` keeps the fragments of an utterance with their sounds, and how far they have been played.
- `devices` defines what a synthesiser and an audio output must do. `espeak` and `outputs` implement that.
- `relay` drives a dialogue for the adapters, whose voice belongs to a framework. `passage` tells how many words such a
  voice has played.

`Espeak` and `SoundCard` need the extra `speech`.
"""

from popel.dialogue.ssml import ssml
from popel.speech.devices import Audio, AudioOutput, Synthesiser
from popel.speech.espeak import Espeak
from popel.speech.outputs import SoundCard, WavFile
from popel.speech.recital import SaidText, text_fragments
from popel.speech.speaking import Speaker, speaker

__all__ = [
    "Audio",
    "AudioOutput",
    "Espeak",
    "SaidText",
    "SoundCard",
    "Speaker",
    "Synthesiser",
    "WavFile",
    "speaker",
    "ssml",
    "text_fragments",
]
