"""Random batches for the singing network: real songs, and voices mixed over backings.

Sounds are changed and mixed as mel magnitudes, whose powers add.
"""

from typing import NamedTuple, Sequence

import numpy as np
import torch
from scipy import ndimage
from torch import Tensor
from torch.nn import functional

from features import MEL_RATE
from prepare_singing import Take

BANDS = 60  # up to 7.2 kHz: the recorded voices hold nothing above 8 kHz
CROP = 8 * MEL_RATE
BACKGROUND_FRAMES = 4 * MEL_RATE + 1
UNKNOWN = -1
ENVELOPE_BANDS = 8  # of the voice alone, each the mean of seven mel bands
# As in mosaic.analysis.signal.MelSpectrogram.
LOWEST, HIGHEST, CORNER = 40, 9000, 700
CENTRES = np.geomspace(LOWEST + CORNER, HIGHEST + CORNER, 64) - CORNER


def inputs(mel: Tensor) -> Tensor:
    """As mosaic.analysis.singing.SingingActivations makes them, from batch by band by frame."""
    mel = mel[:, :BANDS, : mel.shape[2] // 2 * 2]
    background = ndimage.uniform_filter1d(mel.numpy(), BACKGROUND_FRAMES, mode="reflect")
    above = mel - torch.from_numpy(background)
    return torch.stack([mel[..., ::2], mel[..., 1::2], above[..., ::2], above[..., 1::2]], 1)


def bridged(voiced: np.ndarray, seconds: float) -> np.ndarray:
    """With the gaps that are shorter than that filled."""
    frames = round(seconds * MEL_RATE) | 1
    return ndimage.minimum_filter1d(ndimage.maximum_filter1d(voiced, frames), frames)


def targets(voiced: np.ndarray) -> np.ndarray:
    """Whether the voice sounds, and whether it is in the middle of a sung passage."""
    return np.stack([bridged(voiced, 0.15), bridged(voiced, 1)]).astype(np.float32)


def transposed(sound: np.ndarray, semitones: float) -> np.ndarray:
    rows = np.interp(CENTRES / 2 ** (semitones / 12), CENTRES, range(64))
    lower, share = np.minimum(rows.astype(int), 62), (rows % 1).astype(np.float32)[:, None]
    return sound[lower] * (1 - share) + sound[lower + 1] * share


class Pool:
    """Takes to crop from, the longer ones the more often."""

    def __init__(self, takes: Sequence[Take], labels: Sequence[np.ndarray] = ()) -> None:
        self.sounds = [np.expm1(take.mel.astype(np.float32)) for take in takes]
        self.labels = labels or [targets(np.asarray(take.voiced)) for take in takes]
        self.ends = np.cumsum([sound.shape[1] for sound in self.sounds])

    def crop(self, random: np.random.Generator, slower: float = 1) -> tuple[np.ndarray, np.ndarray]:
        """Magnitudes at another tempo and pitch, through another equaliser, and their labels."""
        index = int(np.searchsorted(self.ends, random.integers(self.ends[-1]), "right"))
        sound, speed = self.sounds[index], np.exp(random.uniform(-0.2, 0.35)) / slower
        start = random.uniform(0, max(0, sound.shape[1] - CROP * speed))
        frames = np.minimum(start + speed * np.arange(CROP), sound.shape[1] - 1).astype(int)
        curve = np.interp(np.linspace(0, 7, 64), range(8), random.normal(0, 0.4, 8))
        gains = np.exp(curve).astype(np.float32)[:, None]
        return (
            gains * transposed(sound[:, frames], random.uniform(-3.5, 3.5)),
            self.labels[index][:, frames],
        )


class Source(NamedTuple):
    """Where one crop of a batch comes from."""

    pool: Pool
    voice_chance: float  # that a voice is mixed over it
    is_instrumental: bool


def produced(random: np.random.Generator, voice: np.ndarray, voiced: np.ndarray) -> np.ndarray:
    """The power of a dry voice as a studio would leave it."""
    power = voice**2 * (0.02 + ndimage.uniform_filter1d(ndimage.maximum_filter1d(voiced, 7), 3))
    if random.random() < 0.3:
        for _ in range(random.integers(1, 4)):
            harmony = transposed(power, random.choice([-5, -4, -3, -0.3, 0.3, 3, 4, 5, 7]))
            power = power + random.uniform(0.2, 0.9) * np.roll(harmony, random.integers(3), 1)
    level = ndimage.uniform_filter1d(power.sum(0), 9)
    power = power * (level / (level.mean() + 1e-6) + 0.03) ** -random.uniform(0, 0.7)
    tilt = np.exp(random.uniform(0, 3) * np.linspace(-0.5, 0.5, 64)) * (CENTRES > 80)
    power = power * tilt.astype(np.float32)[:, None]
    if random.random() < 0.3:
        delay = int(random.integers(5, 22))
        power[:, delay:] += random.uniform(0, 0.08) * power[:, :-delay]
    tail = np.exp(-np.arange(41) / random.uniform(2, 10))
    wet = ndimage.convolve1d(power, tail / tail.sum(), mode="constant", origin=-20)
    return power + random.uniform(0, 0.7) ** 2 * wet


def over(random: np.random.Generator, voices: Pool, backing: np.ndarray) -> tuple[np.ndarray, ...]:
    """A voice that comes and goes over a backing, at the levels of real mixes."""
    # The recorded singers hold few notes for long.
    voice, labels = voices.crop(random, random.choice([1, 1, 1, 1.6, 2.5]))
    rests = np.flatnonzero(labels[0] == 0)
    if len(rests) and random.random() < 0.45:
        cut = int(random.choice(rests))
        kept = (np.arange(CROP) < cut) ^ (random.random() < 0.5)
        voice, labels = voice * kept, targets((labels[0] > 0) & kept)
    if len(rests) and random.random() < 0.5:
        # A rest between two lines.
        frames = np.arange(CROP)
        cut, length = int(random.choice(rests)), random.integers(15, 80)
        frames = np.where(frames < cut, frames, np.maximum(cut, frames - length))
        voice, labels = voice[:, frames], targets(labels[0, frames] > 0)
    power = produced(random, voice, labels[0])
    decibels = random.normal(-1, 4.5) if random.random() < 0.93 else 25
    loudness = power[8:].sum() / (labels[0].sum() + 25) + 1e-6
    power *= 10 ** (decibels / 10) * (backing[8:] ** 2).sum() / CROP / loudness
    mix = np.sqrt(power + backing**2)
    gain = (backing.mean() + 1e-6) / (mix.mean() + 1e-6)
    return gain * mix, labels, gain * np.sqrt(power)


def example(random: np.random.Generator, voices: Pool, source: Source) -> tuple[np.ndarray, ...]:
    """A mel spectrogram, and what each of the network's outputs should be for it."""
    sound, labels = source.pool.crop(random)
    voice = np.zeros_like(sound)
    if random.random() < source.voice_chance:
        sound, sung, voice = over(random, voices, sound)
        labels = np.where(sung > 0, sung, labels)
    gain = np.exp(random.normal(0, 0.4))
    envelope = np.log1p(gain * voice[4:BANDS]).reshape(ENVELOPE_BANDS, -1, CROP).mean(1)
    if not source.is_instrumental:
        envelope[:] = UNKNOWN
    return np.log1p(gain * sound), np.vstack([labels, envelope])[:, ::2]


def batch(random: np.random.Generator, voices: Pool, sources: list[Source]) -> list[Tensor]:
    mels, wanted = zip(*(example(random, voices, source) for source in sources))
    return [inputs(torch.tensor(np.float32(mels))), torch.tensor(np.float32(wanted))]


def masked_loss(outputs: Tensor, wanted: Tensor) -> Tensor:
    known = (wanted != UNKNOWN).float()
    smoothed = 0.02 + 0.96 * wanted[:, :2]
    voiced = functional.binary_cross_entropy_with_logits(outputs[:, :2], smoothed, known[:, :2])
    return voiced + 0.3 * (known * (outputs - wanted) ** 2)[:, 2:].mean()
