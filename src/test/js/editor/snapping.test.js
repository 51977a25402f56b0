import assert from "node:assert/strict";
import { test } from "node:test";
import { beatAt, secondsAt, snapStart } from "../../../../frontend/editor/geometry.js";
import { blockFor } from "../../../../frontend/editor/shelf/excerpt.js";
import { block, remixOf, seededRandom } from "./fixtures.js";

const strip = { bars: [0, 4, 8, 12] };

test("a block that starts on a downbeat snaps to the nearest line", () => {
  const starts = [1.9, 2.1, 9].map((at) => snapStart(at, 4, block("A", 0, 8), strip));
  assert.deepEqual(starts, [0, 4, 8]);
});

test("a pickup stays ahead of the bar line, and never before the remix's start", () => {
  const pickup = { ...block("A", 0, 8), from: 3 };
  assert.equal(snapStart(8, 4, pickup, strip), 7);
  assert.equal(snapStart(0, 4, pickup, strip), 3);
  assert.equal(snapStart(7, 4, { ...pickup, rate: 0.5 }, strip), 6);
});

test("beats and seconds convert both ways across a tempo change", () => {
  const master = { seconds: [0, 0.5, 1, 2] };
  assert.equal(secondsAt(master, 5), 4);
  const random = seededRandom(1);
  for (let i = 0; i < 100; i++) {
    const beat = random(1000) / 64;
    assert.ok(Math.abs(beatAt(master, secondsAt(master, beat)) - beat) < 1e-9);
  }
});

test("a drag preview's length follows the tempo where it lands, and the excerpt's own", () => {
  // 140 BPM, and 70 from beat 16.
  const normalTimes = [
    { at: 0, slowest: 99, fastest: 198 },
    { at: 16, slowest: 49.5, fastest: 99 },
  ];
  const remix = remixOf([], { normalTimes, followsFirstBlock: false });
  const store = { remix, blocks: [], shelfStems: new Map() };
  const song = { barTempos: [140, 140, 70, 70] };
  const beats = (from, at) => blockFor({ song, strip, from, to: from + 8 }, store, at).beats;
  assert.deepEqual([beats(0, 12), beats(0, 16)], [8, 4]);
  assert.deepEqual([beats(8, 12), beats(8, 16)], [16, 8]);
});
