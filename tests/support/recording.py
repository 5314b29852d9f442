"""An audio output and a synthesiser that keep what passes through them."""

from popel import speech
from popel.runtime.loops import now, sleep


class Tape:
    """Plays at the pace of the loop's clock."""

    def __init__(self):
        self.blocks = []
        """Each with the time at which it began."""
        self.stops = []
        self.rate = None
        self.is_closed = False

    async def play(self, samples, rate):
        self.blocks.append((now(), samples))
        self.rate = rate
        await sleep(len(samples) / 2 / rate)

    def stop(self):
        self.stops.append(now())

    def close(self):
        self.is_closed = True

    @property
    def samples(self):
        return b"".join(samples for _, samples in self.blocks)

    @property
    def silent_from(self):
        return self.blocks[-1][0] + len(self.blocks[-1][1]) / 2 / self.rate


class NotingEspeak(speech.Espeak):
    """Keeps the sound of each word, so that a test can look for it on the tape."""

    def __init__(self, delay=0):
        super().__init__()
        self.phrases, self.sounds, self._delay = [], {}, delay

    async def synthesise(self, phrase):
        audio = await super().synthesise(phrase)
        cuts = [*(2 * round(start * audio.rate) for start in audio.starts), len(audio.samples)]
        for fragment, start, end in zip(phrase, cuts, cuts[1:], strict=False):
            self.sounds.setdefault(fragment.text.strip(), []).append(audio.samples[start:end])
        self.phrases.append("".join(fragment.text for fragment in phrase).strip())
        await sleep(self._delay)
        return audio

    def count_on(self, tape, word):
        return sum(tape.samples.count(sound) for sound in set(self.sounds.get(word, ())))
