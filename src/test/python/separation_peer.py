"""Runs Spleeter from Python beside `mosaic separate`, and compares their results and times.

Needs numpy, scipy and onnxruntime. Each NAME.vocals.* in STEMS, with its NAME.instrumental.*,
makes a song whose true vocals are known. SONGS are whole songs, for the time.
"""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import onnxruntime
from scipy import fft, signal

MOSAIC = Path(__file__).parents[3] / "bin" / "mosaic"
SIZE, HOP, WINDOWS, BINS = 4096, 1024, 512, 1024
RAW = ["-f", "f32le", "-ar", "44100", "-ac", "2"]


def read(path):
    command = ["ffmpeg", "-v", "error", "-i", path, *RAW, "-"]
    samples = subprocess.run(command, check=True, capture_output=True).stdout
    return np.frombuffer(samples, "<f4").reshape(-1, 2).T


def write(path, sound, *options):
    command = ["ffmpeg", "-v", "error", "-y", *RAW, "-i", "-", *options, path]
    subprocess.run(command, check=True, input=sound.T.astype("<f4").tobytes())


def vocals_of(song, networks):
    """As Deezer's code does it: splits that do not overlap, and the mean mask above 11 kHz."""
    window = signal.get_window("hann", SIZE).astype(np.float32)
    count = song.shape[1] // HOP + 5
    padded = np.pad(song, [(0, 0), (SIZE, (count + 3) * HOP - SIZE - song.shape[1])])
    spectra = fft.rfft(np.lib.stride_tricks.sliding_window_view(padded, SIZE, 1)[:, ::HOP] * window)
    for first in range(0, count, WINDOWS):
        split = spectra[:, first : first + WINDOWS]
        x = np.pad(abs(split[..., :BINS]), [(0, 0), (0, WINDOWS - split.shape[1]), (0, 0)])
        voice, band = (network.run(None, {"x": x[:, None]})[0][:, 0] ** 2 for network in networks)
        mask = ((voice + 5e-11) / (voice + band + 1e-10))[:, : split.shape[1]]
        split[..., :BINS] *= mask
        split[..., BINS:] *= mask.mean(2, keepdims=True)
    hops = (fft.irfft(spectra) * (window / 1.5)).reshape(2, count, 4, HOP)
    vocals = np.zeros((2, count + 3, HOP), np.float32)
    for quarter in range(4):
        vocals[:, quarter : quarter + count] += hops[:, :, quarter]
    return vocals.reshape(2, -1)[:, SIZE : SIZE + song.shape[1]]


def separate(models, out, *songs):
    options = onnxruntime.SessionOptions()
    options.add_session_config_entry("session.intra_op.allow_spinning", "0")
    files = [Path(models, "spleeter", f"{name}.onnx") for name in ("vocals", "accompaniment")]
    networks = [onnxruntime.InferenceSession(file, options) for file in files]
    for path in map(Path, songs):
        song = read(path)
        vocals = vocals_of(song, networks)
        for stem, sound in (("vocals", vocals), ("instrumental", song - vocals)):
            write(Path(out, f"{path.stem}.{stem}.flac"), sound, "-sample_fmt", "s16")


def run_both(models, songs, work):
    """The seconds that each whole command takes. Their stems are left in folders of `work`."""
    commands = {
        "Mosaic": [MOSAIC, "separate", "--model", "spleeter", "--models", models, "--out"],
        "Python": [sys.executable, __file__, "--peer", models],
    }
    seconds = {}
    for name, command in commands.items():
        (work / name).mkdir(exist_ok=True)
        start = time.perf_counter()
        subprocess.run([*command, work / name, *songs], check=True, capture_output=True)
        seconds[name] = time.perf_counter() - start
    return seconds


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("models", type=Path)
    parser.add_argument("stems", type=Path)
    parser.add_argument("songs", type=Path, nargs="+")
    args = parser.parse_args()

    with tempfile.TemporaryDirectory() as scratch:
        work, truths = Path(scratch), {}
        os.environ["XDG_CACHE_HOME"] = str(work / "cache")
        for path in sorted(args.stems.glob("*.vocals.*")):
            name = path.name.split(".")[0]
            vocals, band = read(path), read(str(path).replace(".vocals.", ".instrumental."))
            gain = 0.7 / abs(vocals + band).max()
            truths[name] = gain * vocals
            write(work / f"{name}.wav", gain * (vocals + band))
        for program in run_both(args.models, sorted(work.glob("*.wav")), work):
            scores = []
            for name, truth in truths.items():
                error = read(work / program / f"{name}.vocals.flac") - truth
                scores.append(10 * np.log10((truth**2).sum() / (error**2).sum()))
            print(f"{program}: vocals {np.median(scores):.2f} dB, of {np.round(scores, 2)}")
        length = sum(read(song).shape[1] for song in args.songs) / 44100
        for program, seconds in run_both(args.models, args.songs, work).items():
            print(f"{program}: {seconds:.1f} s, {seconds / length:.3f} of the songs' length")


if __name__ == "__main__":
    separate(*sys.argv[2:]) if sys.argv[1:2] == ["--peer"] else main()
