"""Turns labelled recordings into examples, at several speeds, and holds a part of them out."""

import argparse
import zlib
from pathlib import Path
from typing import Iterator

import numpy as np
from scipy.signal import resample_poly
from scipy.sparse.csgraph import connected_components

from features import Example, FrontEnd, decode, store
from theory import parse_key, transpose_key

# Playing a clip faster by whole semitones moves tempo and pitch, and keeps its key label true.
SPEEDS = {-4: (50, 63), -2: (49, 55), -1: (17, 18), 1: (18, 17), 2: (55, 49), 4: (63, 50)}
HELD_OUT_ONE_IN = 5
SAME_RECORDING = 0.5  # correlation of onsets; different recordings stay well under it
EXCERPT_FRAMES = 1500


def example(front_end: FrontEnd, path: Path, samples: np.ndarray, semitones: int) -> Example:
    faster, slower = SPEEDS.get(semitones, (1, 1))
    labels = np.loadtxt(path.with_suffix(".beats"), ndmin=2)
    beats = labels[:, 0] * slower / faster
    result = front_end.example(path.stem, resample_poly(samples, slower, faster), beats)
    if labels.shape[1] > 1:
        result.downbeats = beats[labels[:, 1] == 1]
    if path.with_suffix(".key").exists():
        result.key = transpose_key(parse_key(path.with_suffix(".key").read_text()), semitones)
    return result


def recordings(examples: list[Example]) -> np.ndarray:
    """Numbers the clips so that excerpts of one recording, at any offset, share a number."""
    spectra = []
    for clip in examples:
        bands = clip.mel[:, :EXCERPT_FRAMES].astype(np.float32)
        rises = np.diff(bands.reshape(16, -1, bands.shape[1]).mean(1))
        rises -= rises.mean(0)  # what all bands share is the pulse, which many songs have alike
        spectra.append(np.fft.rfft(rises / np.linalg.norm(rises), 2048).astype(np.complex64))
    stacked = np.array(spectra)
    likeness = [np.fft.irfft(np.einsum("cbf,bf->cf", stacked, s.conj())).max(1) for s in stacked]
    return connected_components(np.array(likeness) > SAME_RECORDING, directed=False)[1]


def held_out_names(examples: list[Example]) -> set[str]:
    numbers = list(recordings(examples))
    firsts = [examples[numbers.index(number)].name for number in numbers]
    print(f"{len(examples)} clips of {len(set(numbers))} recordings")
    return {
        clip.name
        for clip, first in zip(examples, firsts)
        if zlib.crc32(first.encode()) % HELD_OUT_ONE_IN == 0
    }


def at_other_speeds(front_end: FrontEnd, clips: dict[Path, np.ndarray]) -> Iterator[Example]:
    for path, samples in clips.items():
        for semitones in SPEEDS:
            yield example(front_end, path, samples, semitones)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="NAME.ogg, NAME.beats and perhaps NAME.key")
    parser.add_argument("work", type=Path)
    parser.add_argument("--classpath", required=True)
    args = parser.parse_args()

    front_end = FrontEnd(args.classpath)
    clips = {path: decode(path) for path in sorted(args.data.rglob("*.ogg"))}
    originals = [example(front_end, path, samples, 0) for path, samples in clips.items()]
    held_out = held_out_names(originals)
    store((e for e in originals if e.name in held_out), args.work / "held-out.pickle")
    store((e for e in originals if e.name not in held_out), args.work / "recorded.pickle")
    (args.work / "held-out.txt").write_text("".join(f"{name}\n" for name in sorted(held_out)))
    learned = {path: samples for path, samples in clips.items() if path.stem not in held_out}
    store(at_other_speeds(front_end, learned), args.work / "recorded-speeds.pickle")
    front_end.close()


if __name__ == "__main__":
    main()
