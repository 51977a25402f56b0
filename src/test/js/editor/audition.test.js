import assert from "node:assert/strict";
import { test } from "node:test";
import * as auditions from "../../../../frontend/editor/shelf/audition.js";
import { EditorStore } from "../../../../frontend/editor/store.js";
import { block, emptyStorage, remixOf, seededRandom } from "./fixtures.js";

const { fromNextBar, inSlot, loopOf, passAt, passesHeard, periodOf } = auditions;

/** A remix of 8 bars at 120 BPM. */
function editor(changes = {}) {
  emptyStorage();
  const normalTimes = [{ at: 0, slowest: 85, fastest: 170 }];
  const remix = { ...remixOf([[block("a", 0, 32)]], { normalTimes }), end: 32 };
  return Object.assign(new EditorStore(remix, () => {}), changes);
}

function excerpt(from, to, bpm = 120) {
  const bars = Array.from({ length: 40 }, (_, bar) => 4 * bar);
  const song = { id: "song", title: "Song", barTempos: bars.map(() => bpm) };
  return { song, strip: { bars, sections: [] }, from, to };
}

test("a section starts on the next bar, and repeats at its own length", () => {
  const store = editor();
  const audition = fromNextBar(excerpt(16, 32), store, 5.5);
  assert.deepEqual([audition.at, periodOf(audition, store)], [8, 16]);
  assert.deepEqual(passesHeard(audition, store, false), { first: 0, last: 2 });
  assert.deepEqual(passesHeard(audition, store, true), { first: -1, last: 2 });
  assert.deepEqual(
    [6, 23.9, 24].map((beat) => passAt(audition, store, beat, false)),
    [8, 8, 24],
  );
});

test("a chord keeps its place in the bar, and half time doubles the length", () => {
  const store = editor();
  const chord = fromNextBar(excerpt(18, 20), store, 4.5);
  assert.deepEqual([chord.at, periodOf(chord, store)], [6, 4]);
  assert.equal(periodOf(fromNextBar(excerpt(0, 8, 60), store, 1), store), 16);
});

test("in a loop's last bar, the next bar is the loop's first", () => {
  const store = editor({ looping: true, loop: { from: 8, to: 24 } });
  const audition = fromNextBar(excerpt(0, 16), store, 21);
  assert.equal(passAt(audition, store, 22, false), 8);
  assert.deepEqual(passesHeard(audition, store, false), { first: 1, last: 1 });
  assert.equal(passesHeard(audition, store, true).first, 0);
});

test("what could come next is heard once, after two bars of what it follows", () => {
  const store = editor();
  const audition = inSlot(excerpt(0, 16), { kind: "next", at: 32 });
  assert.deepEqual(loopOf(audition, store), { from: 24, to: 48 });
  assert.deepEqual(passesHeard(audition, store, true), { first: 0, last: 0 });
});

test("any excerpt starts within a bar and in step, and its passes fill every repeat", () => {
  const random = seededRandom(1);
  for (let turn = 0; turn < 300; turn++) {
    const loop = { from: 4 * random(4), to: 16 + 4 * random(8) };
    const store = editor({ looping: true, loop });
    const from = random(200) / 4;
    const beat = loop.from + (random(1000) / 1000) * (loop.to - loop.from);
    const audition = fromNextBar(excerpt(from, from + 1 + random(40)), store, beat);
    const { at, since } = audition;
    assert.ok(since >= beat - 1e-5 && since < beat + 4);
    assert.ok(at >= loop.from && at < loop.to);
    assert.equal(Math.abs((at - from) % 4), 0);
    const period = periodOf(audition, store);
    const { first, last } = passesHeard(audition, store, true);
    assert.ok(at + first * period <= loop.from && at + last * period >= loop.to);
    assert.ok(at + passesHeard(audition, store, false).first * period >= since);
  }
});
