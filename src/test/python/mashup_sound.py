"""Renders mashups of a library, and measures their harmony and level. Needs numpy.

The library must have its songs' metadata and stems beside them, from `analyze` and `separate`.

Harmony is the share of the voice's notes that are in the triad that the backing sounds, both taken
from the rendered tracks. Chance is the same voice over random bars of other songs, in the same key
and tempo.
"""

import argparse
import json
import random
import re
import subprocess
import tempfile
from pathlib import Path

import numpy as np

MOSAIC = Path(__file__).parents[3] / "bin" / "mosaic"
RATE, SIZE = 11025, 2048
TRIADS = np.array(
    [np.isin(range(12), np.mod([r, r + t, r + 7], 12)) for t in (3, 4) for r in range(12)]
)


def run(*command):
    return subprocess.run(list(map(str, command)), check=True, capture_output=True)


def spectra(path):
    raw = run("ffmpeg", "-i", path, "-ac", 1, "-ar", RATE, "-f", "f32le", "-").stdout
    frames = np.lib.stride_tricks.sliding_window_view(np.frombuffer(raw, "<f4"), SIZE)
    return abs(np.fft.rfft(frames[:: SIZE // 2] * np.hanning(SIZE)))


def smoothed(values, width, axis):
    return np.apply_along_axis(np.convolve, axis, values, np.ones(width) / width, "same")


def notes_of(voice):
    """Each frame's pitch class, by the sum of five harmonics, and whether the voice sounds."""
    pitches = np.arange(43, 80, 0.25)
    bins = 440 * 2 ** ((pitches - 69) / 12) * SIZE / RATE
    sums = sum(0.84**n * voice[:, np.round((n + 1) * bins).astype(int)] for n in range(5))
    power = (voice**2).sum(1)
    return np.round(pitches[sums.argmax(1)]).astype(int) % 12, power > 0.05 * np.quantile(
        power, 0.9
    )


def triads_of(backing):
    """Each frame's strongest triad, from the spectral peaks of the 0.8 s around it."""
    hertz = np.fft.rfftfreq(SIZE, 1 / RATE)
    kept = (hertz > 60) & (hertz < 2000)
    peaks = np.maximum(0, backing - smoothed(backing, 21, 1))[:, kept]
    classes = np.round(69 + 12 * np.log2(hertz[kept] / 440)) % 12
    chroma = smoothed(peaks @ (classes[:, None] == range(12)), 9, 0)
    return TRIADS[(chroma @ TRIADS.T).argmax(1)]


def harmony(voice, backing):
    notes, sounds = notes_of(voice[: len(backing)])
    return triads_of(backing)[range(len(notes)), notes][sounds].mean()


def largest_step(voice, backing, start, end):
    """Between neighbouring stretches of 10 s, in decibels of K-weighted loudness."""
    mixed = ["-filter_complex", "amix=normalize=0,ebur128", "-f", "null", "-"]
    log = run("ffmpeg", "-i", voice, "-i", backing, *mixed).stderr.decode()
    power = 10 ** (np.array(re.findall(r" M: *(-?[\d.]+)", log), float) / 10)
    inside = power[round(10 * start) : round(10 * end)]
    levels = 10 * np.log10(np.convolve(inside, np.ones(100) / 100, "valid"))
    return abs(levels[100:] - levels[:-100]).max()


def render_tracks(recipe, library, work):
    (work / "recipe.json").write_text(json.dumps(recipe))
    command = [MOSAIC, "render", work / "recipe.json", "--library", library, "--tracks"]
    return run(*command, "--out", work / "mix.wav").stdout.decode().splitlines()


def songs_of(library):
    songs = {}
    for path in sorted(library.iterdir()):
        beside = path.with_suffix(".mosaic.json")
        if beside.exists():
            metadata = json.loads(beside.read_text())
            songs[f"song{len(songs)}"] = {"file": path.name, "metadata": metadata}
    return songs


def by_chance(recipe, songs, dice):
    """The recipe's backing alone, with each block taken from anywhere in some other song."""
    used = {song["file"] for song in recipe["songs"].values()}
    others = {name: song for name, song in songs.items() if song["file"] not in used}
    blocks = []
    for block in recipe["tracks"][1]["blocks"]:
        name = dice.choice(list(others))
        metadata = others[name]["metadata"]
        times = [beat["time"] for beat in metadata["beats"]]
        rate = 2 ** round(np.log2(60 / np.median(np.diff(times)) / recipe["master"]["bpm"]))
        blocks.append(
            {"song": name, "at": block["at"], "beats": block["beats"], "rate": rate}
            | {"from": {"bar": dice.randint(5, max(5, len(times) // 4 - 20))}}
            | ({"stem": "instrumental"} if metadata["singing"] else {})
        )
    played = {block["song"]: others[block["song"]] for block in blocks}
    return recipe | {"songs": played, "tracks": [{"name": "Chance", "blocks": blocks}]}


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("library", type=Path)
    parser.add_argument("seeds", type=int, nargs="+")
    args = parser.parse_args()

    with tempfile.TemporaryDirectory() as scratch:
        work, recipes = Path(scratch), []
        for seed in args.seeds:
            out = work / "mashup.json"
            run(MOSAIC, "mashup", "--library", args.library, "--seed", seed, "--out", out)
            recipes.append(json.loads(out.read_text()))
        songs = songs_of(args.library)
        for seed, recipe in zip(args.seeds, recipes):
            voice, backing = render_tracks(recipe, args.library, work)
            chance = by_chance(recipe, songs, random.Random(seed))
            sung, played, other = map(
                spectra, [voice, backing, *render_tracks(chance, args.library, work)]
            )
            blocks, bar = recipe["tracks"][0]["blocks"], 240 / recipe["master"]["bpm"]
            end = (blocks[-1]["at"]["bar"] - 1 + blocks[-1]["beats"] / 4) * bar
            step = largest_step(voice, backing, blocks[0]["at"]["bar"] * bar, end)
            scores = [harmony(sung, it) for it in (played, other)]
            print(recipe["title"])
            print(f"  harmony {scores[0]:.2f}, by chance {scores[1]:.2f}; step {step:.1f} dB")


if __name__ == "__main__":
    main()
