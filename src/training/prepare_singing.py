"""Makes the singing network's examples: voices, backings, timed songs and unlabelled clips."""

import argparse
import pickle
from pathlib import Path
from random import Random
from typing import NamedTuple, Optional

import numpy as np

from features import MEL_RATE, FrontEnd, decode
from instruments import Sampler
from prepare_synthetic import music

# The recorded clips have no labels for the voice, but their genres say much about it.
MOSTLY_SUNG = ("blues", "country", "disco", "hiphop", "metal", "pop", "reggae", "rock")
HARDLY_SUNG = "jazz"
FIRST_SEED = 10_000
SILENT_DB = -22  # under a singer's loud notes


class Take(NamedTuple):
    """A mel spectrogram and, if it is known, whether a voice sounds in each of its frames."""

    kind: str  # voice, backing, song or clip
    name: str
    mel: np.ndarray
    voiced: Optional[np.ndarray]


def voiced_by_level(mel: np.ndarray) -> np.ndarray:
    """For a voice alone. The lowest bands hold only rumble."""
    level = np.sqrt((np.expm1(mel[3:].astype(np.float32)) ** 2).sum(0))
    return level > np.quantile(level, 0.8) * 10 ** (SILENT_DB / 20)


def voiced_by_words(path: Path, frames: int) -> np.ndarray:
    voiced = np.zeros(frames, bool)
    for start, end in np.loadtxt(path, ndmin=2)[:, :2]:
        voiced[round(start * MEL_RATE) : round(end * MEL_RATE) + 1] = True
    return voiced


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("clips", type=Path, help="GENRE/NAME.ogg")
    parser.add_argument("voices", type=Path, help="NAME.voice.opus and NAME.backing.opus")
    parser.add_argument("songs", type=Path, help="those with no NAME.words must be instrumentals")
    parser.add_argument("work", type=Path)
    parser.add_argument("--classpath", required=True)
    parser.add_argument("--soundfonts", type=Path, nargs="+", required=True)
    parser.add_argument("--count", type=int, default=150, help="of synthesised pieces")
    args = parser.parse_args()

    front_end = FrontEnd(args.classpath)
    takes = []

    def mel_of(path: Path) -> np.ndarray:
        return front_end.example(path.stem, decode(path), np.zeros(0)).mel

    def add_backing(name: str, mel: np.ndarray) -> None:
        takes.append(Take("backing", name, mel, np.zeros(mel.shape[1], bool)))

    for path in sorted(args.voices.glob("*.voice.opus")):
        mel = mel_of(path)
        takes.append(Take("voice", path.name, mel, voiced_by_level(mel)))
        add_backing(f"karaoke/{path.name}", mel_of(Path(str(path).replace(".voice.", ".backing."))))
    for path in sorted([*args.songs.glob("*.mp3"), *args.songs.glob("*.ogg")]):
        if path.with_suffix(".words").exists():
            mel = mel_of(path)
            voiced = voiced_by_words(path.with_suffix(".words"), mel.shape[1])
            takes.append(Take("song", path.name, mel, voiced))
        else:
            add_backing(f"instrumental/{path.name}", mel_of(path))
    for path in sorted(args.clips.glob("*/*.ogg")):
        if path.parent.name == HARDLY_SUNG:
            add_backing(f"jazz/{path.name}", mel_of(path))
        elif path.parent.name in MOSTLY_SUNG:
            takes.append(Take("clip", path.name, mel_of(path), None))
    samplers = [Sampler(path) for path in args.soundfonts]
    for seed in range(FIRST_SEED, FIRST_SEED + args.count):
        random = Random(seed)
        piece = music(random, front_end, random.choice(samplers), "", instrumental=True)
        add_backing(f"synthetic/{seed}", piece.mel)

    front_end.close()
    args.work.mkdir(parents=True, exist_ok=True)
    (args.work / "singing.pickle").write_bytes(pickle.dumps([tuple(take) for take in takes]))


if __name__ == "__main__":
    main()
