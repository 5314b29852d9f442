"""Where audio goes: the sound card, or a file."""

import wave
from os import PathLike
from typing import Any

from popel.base.errors import PopelError
from popel.runtime.loops import now, sleep
from popel.speech.devices import SAMPLE_BYTES, lacking_extra

_LATENCY, _POLL = 0.06, 0.005
_LONGEST_SILENCE, _JITTER = 10.0, 0.03
_USUAL_RATE = 22050


class SoundCard:
    """The default output of PortAudio, or the named `device`. Raises `PopelError` if there is none."""

    def __init__(self, device: int | str | None = None) -> None:
        instead = "; a WAV file needs none (--out, or WavFile)"
        try:
            import sounddevice
        except ModuleNotFoundError as missing:
            raise lacking_extra(missing.name) from None
        except OSError:
            raise PopelError(
                "no-sound-card", f"there is no way to the sound card: install PortAudio (libportaudio2){instead}"
            ) from None
        try:
            sounddevice.query_devices(device, "output")
        except (sounddevice.PortAudioError, ValueError):
            raise PopelError("no-sound-card", f"no sound card was found{instead}") from None
        self._portaudio, self._device = sounddevice, device
        self._stream: Any = None

    async def play(self, samples: bytes, rate: int) -> None:
        try:
            if self._stream is None or self._stream.samplerate != rate:
                self.close()
                self._stream = self._portaudio.RawOutputStream(
                    rate, device=self._device, channels=1, dtype="int16", latency=_LATENCY
                )
            if self._stream.stopped:
                self._stream.start()
            while samples:
                # A write of more than there is room for would block the event loop.
                room = self._stream.write_available * SAMPLE_BYTES
                self._stream.write(samples[:room])
                samples = samples[room:]
                await sleep(_POLL if samples else 0)
        except self._portaudio.PortAudioError as fault:
            raise PopelError("no-sound-card", f"the sound card cannot play: {fault.args[0]}") from None

    def stop(self) -> None:
        if self._stream is not None:
            self._stream.abort()

    def close(self) -> None:
        if self._stream is not None:
            self._stream.stop()
            self._stream.close()
            self._stream = None


class WavFile:
    """Writes what a listener would hear to a WAV file. It takes real time, and keeps up to 10 s of each pause."""

    def __init__(self, path: str | PathLike[str]) -> None:
        try:
            self._file = open(path, "wb")  # noqa: SIM115 - it is open until `close`
        except OSError as fault:
            raise PopelError("file", f"cannot be written: {fault.strerror}", str(path)) from None
        self._sound = wave.Wave_write(self._file)
        self._sound.setparams((1, SAMPLE_BYTES, _USUAL_RATE, 0, "NONE", ""))
        self._until: float | None = None

    async def play(self, samples: bytes, rate: int) -> None:
        if self._until is None:
            self._sound.setframerate(rate)
            self._until = now()
        elif rate != self._sound.getframerate():
            raise PopelError("no-voice", "a WAV file has one sample rate, and the synthesiser has changed its own")
        if (silence := now() - self._until) > _JITTER:
            self._sound.writeframes(bytes(int(min(silence, _LONGEST_SILENCE) * rate) * SAMPLE_BYTES))
            self._until = now()
        self._sound.writeframes(samples)
        self._until += len(samples) / SAMPLE_BYTES / rate
        await sleep(self._until - now())

    def stop(self) -> None:
        """Do nothing, since no sound is buffered."""

    def close(self) -> None:
        with self._file:
            self._sound.close()
