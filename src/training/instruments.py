"""What turns notes into sound: FluidSynth's General MIDI banks, a sung voice and a studio."""

import ctypes
from pathlib import Path
from random import Random
from typing import NamedTuple

import numpy as np
from scipy import ndimage, signal

from features import SAMPLE_RATE

DRUM_CHANNEL = 9
FINE_TUNE = 52  # the SoundFont generator that takes cents


class Sounded(NamedTuple):
    start: float  # seconds
    end: float
    pitch: int
    velocity: int


class Sampler:
    """Plays one part at a time, so that the mix can set levels whatever the bank's own are."""

    def __init__(self, soundfont: Path) -> None:
        self.fluid = ctypes.CDLL("libfluidsynth.so.3")
        self.fluid.new_fluid_settings.restype = self.fluid.new_fluid_synth.restype = ctypes.c_void_p
        settings = ctypes.c_void_p(self.fluid.new_fluid_settings())
        rate = ctypes.c_double(SAMPLE_RATE)
        self.fluid.fluid_settings_setnum(settings, b"synth.sample-rate", rate)
        for effect in (b"synth.reverb.active", b"synth.chorus.active"):
            self.fluid.fluid_settings_setint(settings, effect, 0)
        self.synth = ctypes.c_void_p(self.fluid.new_fluid_synth(settings))
        if self.fluid.fluid_synth_sfload(self.synth, bytes(soundfont), 1) < 0:
            raise ValueError(f"{soundfont} is not a SoundFont")

    def play(
        self, notes: list[Sounded], channel: int, program: int, cents: float, size: int
    ) -> np.ndarray:
        fluid, synth = self.fluid, self.synth
        fluid.fluid_synth_all_sounds_off(synth, -1)
        fluid.fluid_synth_program_change(synth, channel, program)
        fluid.fluid_synth_set_gen(synth, channel, FINE_TUNE, ctypes.c_float(cents))
        notes = [note for note in notes if note.start * SAMPLE_RATE < size]
        events = [(note.start, note.velocity, note.pitch) for note in notes]
        events += [(max(note.start + 0.03, note.end - 0.03), 0, note.pitch) for note in notes]
        stereo = np.zeros((size, 2), np.float32)
        done = 0
        for seconds, velocity, pitch in sorted(events) + [(size / SAMPLE_RATE, 0, 0)]:
            frame = min(size, int(seconds * SAMPLE_RATE))
            if frame > done:
                out = ctypes.c_void_p(stereo[done:].ctypes.data)
                fluid.fluid_synth_write_float(synth, frame - done, out, 0, 2, out, 1, 2)
                done = frame
            fluid.fluid_synth_noteon(synth, channel, pitch, velocity)
        return stereo[:, 0] + stereo[:, 1]


def sing(random: Random, notes: list[Sounded], cents: float, size: int) -> np.ndarray:
    """A voice that slides, wavers and misses its notes a little, as no sampler does."""
    noise = np.random.default_rng(random.getrandbits(32))
    pitch, level = np.full(size, float(notes[0].pitch)), np.zeros(size)
    spans = [(max(0, int(n.start * SAMPLE_RATE)), int(n.end * SAMPLE_RATE)) for n in notes]
    for note, (start, end) in zip(notes, spans):
        pitch[start:end] = note.pitch + random.gauss(0, 0.18)
        pitch[start : start + 1500] -= random.choice([0, 0, 1, 2])
        level[start : end - random.choice([0, 600, 1500])] = note.velocity
    pitch = ndimage.uniform_filter1d(pitch, random.randint(600, 2500)) + cents / 100
    turns = 2 * np.pi * random.uniform(4.5, 6.5) / SAMPLE_RATE
    pitch += random.uniform(0.05, 0.6) * np.sin(turns * np.arange(size))
    phase = np.cumsum(440 * np.exp2((pitch - 69) / 12) / SAMPLE_RATE)
    source = phase - np.floor(phase) - 0.5 + noise.normal(0, 0.03, size)
    source *= ndimage.uniform_filter1d(level, 700)
    voice = 0.15 * source
    for start, end in spans:
        for low, high in ((300, 850), (900, 2300), (2400, 3300)):
            formant = signal.iirpeak(random.uniform(low, high), 5, fs=SAMPLE_RATE)
            voice[start:end] += signal.lfilter(*formant, source[start:end]) if start < size else 0
    return voice


def at_level(samples: np.ndarray, decibels: float) -> np.ndarray:
    """Scales a part by its level while it plays."""
    power = samples[: len(samples) // 2048 * 2048].reshape(-1, 2048).var(1)
    return samples * (10 ** (decibels / 20) / np.sqrt(np.quantile(power, 0.85) + 1e-10))


def master(random: Random, mix: np.ndarray) -> np.ndarray:
    """Adds what a room, a tape and a limiter would."""
    noise = np.random.default_rng(random.getrandbits(32))
    mix = at_level(mix, 0)
    if random.random() < 0.75:
        size = int(random.uniform(0.3, 2.2) * SAMPLE_RATE)
        room = noise.normal(size=size) * np.exp(-7 * np.arange(size) / size)
        wet = signal.oaconvolve(mix.astype(np.float32), room.astype(np.float32))[: len(mix)]
        mix = mix + at_level(wet, random.uniform(-20, -3))
    if random.random() < 0.6:
        rumble = signal.lfilter([1], [1, -random.uniform(0, 0.99)], noise.normal(size=len(mix)))
        mix = mix + at_level(rumble, random.uniform(-55, -18))
    return np.tanh(mix * random.choice([0.05, 0.2, 0.4, 0.7]))
