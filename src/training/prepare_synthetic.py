"""Synthesises examples whose beats, bars, chords and key are known, and some that have none."""

import argparse
import subprocess
import tempfile
from pathlib import Path
from random import Random
from typing import Callable, Iterator, NamedTuple

import numpy as np

from arrange import Arranger, Note
from compose import SECONDS, Piece, compose
from features import PITCH_RATE, SAMPLE_RATE, Example, FrontEnd, decode, store
from instruments import DRUM_CHANNEL, Sampler, Sounded, at_level, master, sing
from theory import NO_CHORD

SIZE = SECONDS * SAMPLE_RATE
ONE_IN_WITHOUT_MUSIC = 20
MUSIC_SEEDS, ALL_SEEDS = 1800, 1950

# General MIDI programs, from 0.
PIANOS = [0, 0, 0, 1, 2, 4, 24, 25]
COMPING = [0, 1, 2, 4, 5, 7, 16, 17, 18, 21, 24, 25, 25, 26, 27, 27, 28, 29, 30, 61, 62, 81, 90]
PADS = [19, 48, 48, 49, 50, 51, 52, 53, 88, 89, 90, 91, 94, 95]
PLUCKED = [0, 4, 5, 6, 8, 11, 12, 24, 25, 27, 45, 46, 80, 81, 105]
BASSES = [32, 33, 33, 34, 35, 36, 38, 39]
LEADS = [0, 11, 22, 26, 29, 30, 40, 53, 54, 56, 65, 66, 68, 71, 73, 80, 81, 85]
KITS = [0, 8, 16, 24, 25, 32, 40]
VOICE, DRUMS = [-1], [-2]
VOICE_LIKE = {52, 53, 54, 85, 91}


class Part(NamedTuple):
    write: Callable[[Arranger], Iterator[Note]]
    programs: list[int]
    decibels: float
    in_band: float  # the chance that the piece has it
    harmonic: bool = False


def line_up(random: Random) -> list[Part]:
    centre = random.randint(55, 76)
    if random.random() < 0.25:
        piano = [random.choice(PIANOS)]
        return [
            Part(lambda a: a.arpeggio(centre // 2 + 4), piano, 0, 0.75, True),
            Part(Arranger.chords, piano, -2, 0.5, True),
            Part(lambda a: a.tune(centre + 7), random.choice([piano, piano, VOICE]), 0, 0.9),
            Part(lambda a: a.tune(centre + 12), piano, -6, 0.4),
        ]
    return [
        Part(Arranger.drums, DRUMS, 0, 0.88),
        Part(Arranger.bass, BASSES, 2, 0.92, True),
        Part(Arranger.chords, COMPING, -3, 0.9, True),
        Part(Arranger.chords, PADS, -7, 0.5, True),
        Part(lambda a: a.arpeggio(centre - 15), PLUCKED, -6, 0.4, True),
        Part(lambda a: a.tune(centre), random.choice([VOICE, VOICE, LEADS]), 3, 0.85),
        Part(lambda a: a.tune(centre + 6), LEADS, -7, 0.3),
    ]


def without_voices(part: Part) -> Part:
    programs = LEADS if part.programs == VOICE else part.programs
    return part._replace(programs=[program for program in programs if program not in VOICE_LIKE])


def perform(random: Random, piece: Piece, notes: list[Note], looseness: float) -> list[Sounded]:
    force = random.uniform(65, 100)
    return [
        Sounded(
            piece.seconds(note.start) + random.gauss(0, looseness),
            piece.seconds(note.end),
            note.pitch,
            int(np.clip(force * note.strength + random.gauss(0, 7), 20, 127)),
        )
        for note in notes
    ]


def music(
    random: Random, front_end: FrontEnd, sampler: Sampler, name: str, instrumental: bool = False
) -> Example:
    piece = compose(random)
    arrangers = [Arranger(random, piece, phrase) for phrase in piece.phrases]
    tuning, looseness = random.uniform(-35, 35), random.choice([0, 0.003, 0.008])
    parts = [without_voices(part) if instrumental else part for part in line_up(random)]
    band = [part for part in parts if random.random() < part.in_band]
    band += [] if any(part.harmonic for part in band) else parts[1:3]
    drum_solo = random.choice(arrangers) if band[0].programs == DRUMS else None
    drum_solo = drum_solo if random.random() < 0.12 else None
    lead = [part for part in band if part.harmonic][-1]
    mix = np.zeros(SIZE)
    for part in band:
        playing = [a for a in arrangers if part is lead or random.random() < 0.87]
        playing = [a for a in playing if a is not drum_solo]
        playing += [drum_solo] if drum_solo and part.programs == DRUMS else []
        notes = perform(random, piece, [n for a in playing for n in part.write(a)], looseness)
        if not notes:
            continue
        cents = tuning + random.gauss(0, 4)
        if part.programs == VOICE:
            sound = sing(random, notes, cents, SIZE)
        elif part.programs == DRUMS:
            sound = sampler.play(notes, DRUM_CHANNEL, random.choice(KITS), 10 * cents, SIZE)
        else:
            sound = sampler.play(notes, 0, random.choice(part.programs), cents, SIZE)
        mix += at_level(sound, part.decibels + random.gauss(0, 3.5))

    example = front_end.example(name, master(random, mix), piece.beat_times[:-1])
    example.downbeats = example.beats[:: piece.beats_per_bar]
    example.key = piece.tonic + 12 * piece.minor
    example.chords = np.full(example.pitch.shape[1], NO_CHORD)
    for phrase in (a.phrase for a in arrangers if a is not drum_solo):
        for start, end, chord in phrase.chords:
            first, last = (round(piece.seconds(beat) * PITCH_RATE) for beat in (start, end))
            example.chords[first:last] = chord.label()
    return example


def drums_alone(random: Random, front_end: FrontEnd, sampler: Sampler, name: str) -> Example:
    """A loop or a click track, with none of the cues that harmony gives."""
    piece = compose(random)
    arrangers = [Arranger(random, piece, phrase) for phrase in piece.phrases]
    others = random.choice([35, 36, 35, 36, 33, 37, 56, 75, 77])
    first = others if others < 37 else random.choice([others, 34, 76])
    clicks = random.random() < 0.6
    notes = [n for a in arrangers for n in (a.metronome(first, others) if clicks else a.drums())]
    played = perform(random, piece, notes, 0)
    sound = sampler.play(played, DRUM_CHANNEL, random.choice(KITS), random.gauss(0, 300), SIZE)
    example = front_end.example(name, master(random, sound), piece.beat_times[:-1])
    example.downbeats = example.beats[:: piece.beats_per_bar]
    return example


def speech(random: Random) -> np.ndarray:
    def word() -> str:
        syllables = range(random.choice([1, 1, 2, 2, 3]))
        sounds = (random.choice("bdfghklmnprstvw") + random.choice("aeiou") for _ in syllables)
        return "".join(sounds) + random.choice(["", "", "", "n", "st", "r", ",", "."])

    voice = f"{random.choice(['en', 'de', 'fr', 'es'])}+{random.choice('mf')}{random.randint(1, 5)}"
    with tempfile.NamedTemporaryFile(suffix=".wav") as wav:
        command = ["espeak-ng", "-v", voice, "-s", str(random.randint(130, 210)), "-w", wav.name]
        subprocess.run(command + [" ".join(word() for _ in range(90))], check=True)
        return np.resize(decode(Path(wav.name)), SIZE)


def without_music(random: Random, front_end: FrontEnd, name: str) -> Example:
    noise = np.random.default_rng(random.getrandbits(32)).normal(size=SIZE)
    sound = speech(random) if random.random() < 0.85 else noise
    example = front_end.example(name, master(random, sound), np.zeros(0))
    example.downbeats = example.beats
    example.chords = np.full(example.pitch.shape[1], NO_CHORD)
    return example


def examples(front_end: FrontEnd, samplers: list[Sampler], seeds: range) -> Iterator[Example]:
    for seed in seeds:
        random = Random(seed)
        if seed >= MUSIC_SEEDS:
            yield drums_alone(random, front_end, random.choice(samplers), f"drums-{seed}")
        elif seed % ONE_IN_WITHOUT_MUSIC == 0:
            yield without_music(random, front_end, f"no-music-{seed}")
        else:
            yield music(random, front_end, random.choice(samplers), f"piece-{seed}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("work", type=Path)
    parser.add_argument("--classpath", required=True)
    parser.add_argument("--soundfonts", type=Path, nargs="+", required=True)
    parser.add_argument("--first-seed", type=int, default=0)
    parser.add_argument("--count", type=int, default=ALL_SEEDS)
    args = parser.parse_args()

    front_end = FrontEnd(args.classpath)
    samplers = [Sampler(path) for path in args.soundfonts]
    seeds = range(args.first_seed, args.first_seed + args.count)
    store(examples(front_end, samplers, seeds), args.work / f"synthetic-{seeds.start}.pickle")
    front_end.close()


if __name__ == "__main__":
    main()
