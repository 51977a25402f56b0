"""Audio in, the analyser's own spectrograms out, and the examples that are made of them."""

import pickle
import struct
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Iterator, Optional

import numpy as np

SAMPLE_RATE = 22_050
MEL_RATE = 50  # frames a second
PITCH_RATE = 10


@dataclass
class Example:
    """A stretch of sound, by band and frame, and whatever is known about it."""

    name: str
    mel: np.ndarray
    change: np.ndarray
    pitch: np.ndarray
    beats: np.ndarray  # seconds
    downbeats: Optional[np.ndarray] = None
    key: Optional[int] = None  # the tonic's pitch class, plus 12 for minor
    chords: Optional[np.ndarray] = None  # a class of theory.py for each pitch frame


class FrontEnd:
    """Runs mosaic.analysis.FeatureServer, so that the front end exists only once, in Java."""

    def __init__(self, classpath: str) -> None:
        command = ["java", "-XX:+UseSerialGC", "-cp", classpath, "mosaic.analysis.FeatureServer"]
        self.server = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)

    def example(self, name: str, samples: np.ndarray, beats: np.ndarray) -> Example:
        assert self.server.stdin
        self.server.stdin.write(struct.pack(">i", len(samples)) + samples.astype(">f4").tobytes())
        self.server.stdin.flush()
        return Example(name, self._matrix(), self._matrix(), self._matrix(), beats)

    def close(self) -> None:
        self.server.communicate(struct.pack(">i", 0))

    def _matrix(self) -> np.ndarray:
        assert self.server.stdout
        rows, columns = struct.unpack(">ii", self.server.stdout.read(8))
        values = np.frombuffer(self.server.stdout.read(4 * rows * columns), ">f4")
        return values.reshape(rows, columns).astype(np.float16)


def decode(path: Path) -> np.ndarray:
    command = ["ffmpeg", "-nostdin", "-v", "error", "-i", str(path), "-ac", "1"]
    command += ["-ar", str(SAMPLE_RATE), "-f", "f32le", "-"]
    return np.frombuffer(subprocess.run(command, check=True, capture_output=True).stdout, "<f4")


def store(examples: Iterator[Example], path: Path) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(pickle.dumps(list(examples)))


def load(folder: Path, kind: str) -> list[Example]:
    """The examples of every file in the folder whose name starts with `kind`."""
    paths = sorted(folder.glob(f"{kind}*.pickle"))
    return [example for path in paths for example in pickle.loads(path.read_bytes())]


def stretch(rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
    """The rows at fractional columns; beyond the end they keep their last value."""
    columns = np.clip(columns, 0, rows.shape[1] - 1)
    left = columns.astype(int)
    fraction = (columns - left).astype(np.float32)
    result = rows[:, left].astype(np.float32)
    if fraction.any():
        result += fraction * (rows[:, np.minimum(left + 1, rows.shape[1] - 1)] - result)
    return result


def colour(random: np.random.Generator, bands: np.ndarray) -> np.ndarray:
    """Log magnitudes as another equaliser and another level would have made them."""
    curve = np.interp(np.linspace(0, 5, len(bands)), range(6), random.normal(0, 0.5, 6))
    gains = np.exp(curve + random.normal(0, 0.5)).astype(np.float32)
    return np.log(1 + gains[:, None] * (np.exp(bands) - 1))
