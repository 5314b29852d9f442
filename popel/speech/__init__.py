"""A voice for a dialogue. `Espeak` and `SoundCard` need the extra `speech`."""

from popel.dialogue.ssml import ssml
from popel.speech.devices import Audio, AudioOutput, Synthesiser
from popel.speech.espeak import Espeak
from popel.speech.outputs import SoundCard, WavFile
from popel.speech.speaking import Speaker, speaker

__all__ = ["Audio", "AudioOutput", "Espeak", "SoundCard", "Speaker", "Synthesiser", "WavFile", "speaker", "ssml"]
