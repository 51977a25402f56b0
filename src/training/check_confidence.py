"""Shows how often beats, chords and keys are right, by the confidence that the analyser gave."""

import argparse
import json
from collections import defaultdict
from pathlib import Path
from typing import Any, Iterator, NamedTuple

import mir_eval
import numpy as np

BEAT_SECONDS = 0.07  # the usual tolerance of beat tracking
STEP_SECONDS = 0.1
BANDS = [0.0, 0.5, 0.8, 1.001]


class Verdict(NamedTuple):
    confidence: float
    right: bool


def beats(labels: Path, song: dict[str, Any]) -> Iterator[Verdict]:
    truth = np.loadtxt(labels, ndmin=2)[:, 0]
    for beat in song.get("beats", []):
        if truth[0] <= beat["time"] <= truth[-1]:
            right = np.abs(truth - beat["time"]).min() <= BEAT_SECONDS
            yield Verdict(beat.get("confidence", 1), right)


def chords(labels: Path, song: dict[str, Any]) -> Iterator[Verdict]:
    """A verdict for each step of time at which the true chord is major, minor or none."""
    spans, names = mir_eval.io.load_labeled_intervals(str(labels))
    found = song["chords"]
    times = np.arange(found[0]["time"], spans.max(), STEP_SECONDS)
    truth = [names[i - 1] for i in np.searchsorted(spans[:, 0], times, "right")]
    heard = [found[i - 1] for i in np.searchsorted([c["time"] for c in found], times, "right")]
    for chord, score in zip(heard, mir_eval.chord.majmin(truth, [c["chord"] for c in heard])):
        if score >= 0:
            yield Verdict(chord.get("confidence", 1), score == 1)


def keys(labels: Path, song: dict[str, Any]) -> Iterator[Verdict]:
    zones = song.get("zones", [])
    if zones and zones[0].get("key"):
        lengths = np.diff([zone["time"] for zone in zones] + [song["song"]["duration"]])
        zone = zones[lengths.argmax()]
        truth = labels.read_text().strip()
        score = mir_eval.key.weighted_score(truth, f"{zone['key']} {zone['scale']}")
        yield Verdict(zone.get("confidence", 1), score == 1)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="NAME.beats, NAME.chords.lab and NAME.key")
    parser.add_argument("analysed", type=Path, help="NAME.mosaic.json")
    args = parser.parse_args()

    verdicts: dict[str, list[Verdict]] = defaultdict(list)
    for path in args.analysed.rglob("*.mosaic.json"):
        name, song = path.name.removesuffix(".mosaic.json"), json.loads(path.read_text())
        for suffix, judge in ((".beats", beats), (".chords.lab", chords), (".key", keys)):
            for labels in args.data.rglob(name + suffix):
                verdicts[judge.__name__] += judge(labels, song)
    for kind, found in verdicts.items():
        for low, high in zip(BANDS, BANDS[1:]):
            right = [verdict.right for verdict in found if low <= verdict.confidence < high]
            share = f"{np.mean(right):.0%}" if right else "none"
            print(f"{kind} at {low:.1f} to {high:.1f}: {share} right of {len(right)}")


if __name__ == "__main__":
    main()
