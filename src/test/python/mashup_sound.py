"""Renders mashups of a library, and measures their harmony and level. Needs numpy and a model.

Harmony is the mean cosine between the chroma of the voice and of the backing, where the voice
sounds. Chance is the same voice over random bars of another song, in the same key and tempo.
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


def run(*command):
    return subprocess.run(list(map(str, command)), check=True, capture_output=True)


def chroma(path):
    raw = run("ffmpeg", "-i", path, "-ac", 1, "-ar", RATE, "-f", "f32le", "-").stdout
    sound = np.frombuffer(raw, "<f4")
    frames = sound[: len(sound) // SIZE * SIZE].reshape(-1, SIZE) * np.hanning(SIZE)
    hertz = np.fft.rfftfreq(SIZE, 1 / RATE)
    kept = (hertz > 100) & (hertz < 1500)
    notes = np.round(12 * np.log2(hertz[kept] / 440)) % 12
    return abs(np.fft.rfft(frames)[:, kept]) ** 2 @ (notes[:, None] == range(12))


def harmony(voice, backing):
    sounds = voice.sum(1) > 0.05 * np.quantile(voice.sum(1), 0.9)
    lengths = np.linalg.norm(voice, axis=1) * np.linalg.norm(backing, axis=1) + 1e-12
    return ((voice * backing).sum(1) / lengths)[sounds].mean()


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


def by_chance(recipe, others, dice):
    """The recipe's backing alone, with its blocks taken from anywhere in another song."""
    bpm = recipe["master"]["bpm"]
    song = dice.choice([it for it in others if it not in recipe["songs"].values()])
    times = [beat["time"] for beat in song["metadata"]["beats"]]
    rate = 2 ** round(np.log2(60 / np.median(np.diff(times)) / bpm))
    blocks = [
        {"song": "other", "at": it["at"], "beats": it["beats"], "rate": rate}
        | {"from": {"bar": dice.randint(5, max(5, len(times) // 4 - 20))}}
        | {key: "instrumental" for key in ["stem"] if song["metadata"]["singing"]}
        for it in recipe["tracks"][1]["blocks"]
    ]
    return recipe | {"songs": {"other": song}, "tracks": [{"name": "Chance", "blocks": blocks}]}


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("library", type=Path)
    parser.add_argument("seeds", type=int, nargs="+")
    args = parser.parse_args()

    with tempfile.TemporaryDirectory() as scratch:
        work, recipes = Path(scratch), []
        for seed in args.seeds:
            run(
                MOSAIC,
                "mashup",
                "--library",
                args.library,
                "--seed",
                seed,
                "--out",
                work / "m.json",
            )
            recipes.append(json.loads((work / "m.json").read_text()))
        backings = [recipe["songs"]["backing"] for recipe in recipes]
        for seed, recipe in zip(args.seeds, recipes):
            voice, backing = render_tracks(recipe, args.library, work)
            chance = by_chance(recipe, backings, random.Random(seed))
            sung, played, other = map(
                chroma, [voice, backing, *render_tracks(chance, args.library, work)]
            )
            blocks, bar = recipe["tracks"][0]["blocks"], 240 / recipe["master"]["bpm"]
            end = (blocks[-1]["at"]["bar"] - 1 + blocks[-1]["beats"] / 4) * bar
            step = largest_step(voice, backing, blocks[0]["at"]["bar"] * bar, end)
            scores = [harmony(sung[: len(it)], it[: len(sung)]) for it in (played, other)]
            print(recipe["title"])
            print(f"  harmony {scores[0]:.2f}, by chance {scores[1]:.2f}; step {step:.1f} dB")


if __name__ == "__main__":
    main()
