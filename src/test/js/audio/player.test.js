import assert from "node:assert/strict";
import { beforeEach, mock, test } from "node:test";
import { Player } from "../../../../frontend/audio/player.js";
import { RATE } from "../../../../frontend/audio/stream.js";

/** The audio clock, in frames. */
let clock;
/** What has been scheduled: for each chunk, its start on the clock and its left channel. */
let chunks;
let endings;
let queries;
let player;

// Node has no Web Audio. These record what the player schedules.
Object.assign(globalThis, {
  AudioContext: class {
    get currentTime() {
      return clock / RATE;
    }
    resume() {}
  },
  GainNode: class {
    gain = { setValueAtTime() {}, linearRampToValueAtTime() {} };
    connect() {}
    disconnect() {}
  },
  AudioBuffer: class {
    constructor({ length }) {
      const channels = [new Float32Array(length), new Float32Array(length)];
      Object.assign(this, { length, getChannelData: (channel) => channels[channel] });
    }
  },
  AudioBufferSourceNode: class {
    constructor(_context, { buffer }) {
      this.start = (time) =>
        chunks.push({ start: Math.round(time * RATE), samples: buffer.getChannelData(0) });
    }
    connect() {}
  },
  /** Each sample is the number of its frame, modulo 2^15. */
  fetch: async (url) => {
    if (url.startsWith("full"))
      return new Response('{"detail": "the disk is full"}', { status: 507 });
    const query = new URLSearchParams(url.split("?")[1]);
    queries.push(query.get("lap"));
    const [frame, frames] = [Number(query.get("frame")), Number(query.get("frames"))];
    return new Response(
      Int16Array.from({ length: 2 * frames }, (_, i) => (frame + (i >> 1)) % 32768),
    );
  },
});

const source = (url, end, loop = null) => ({ url, query: {}, end, loop });

/** Lets the player do all that it can, then moves the clock on in steps of 10 ms. */
async function playFor(seconds) {
  for (let step = 0; step <= 100 * seconds; step++) {
    for (let turn = 0; turn < 5; turn++) await new Promise(setImmediate);
    clock += RATE / 100;
    mock.timers.tick(10);
  }
}

mock.timers.enable({ apis: ["setTimeout"] });
beforeEach(() => {
  player?.stop();
  [clock, chunks, endings, queries] = [0, [], [], []];
  player = new Player((error) => endings.push(error));
});

test("chunks follow one another without a gap, and the end is reported once", async () => {
  player.play(source("song", 2 * RATE), 0);
  await playFor(2.2);

  let frame = 0;
  for (const { start, samples } of chunks) {
    assert.equal(start - chunks[0].start, frame);
    assert.equal(samples[0] * 32768, frame % 32768);
    frame += samples.length;
  }
  assert.deepEqual([frame, endings, player.source], [2 * RATE, [null], null]);
});

test("a loop returns to its start", async () => {
  player.play(source("song", 10 * RATE, { from: 0, to: RATE }), 0);
  await playFor(2.5);
  assert.equal(player.position.frame, (clock - chunks[0].start) % RATE);
});

test("a loop's repeats have their own query", async () => {
  const loop = { from: 0, to: RATE / 4, query: { lap: "later" } };
  player.play({ ...source("song", RATE, loop), query: { lap: "first" } }, 0);
  await playFor(0.1);
  assert.deepEqual(queries.slice(0, 3), ["first", "later", "later"]);
  assert.equal(player.position.isRepeat, false);
  await playFor(0.3);
  assert.equal(player.position.isRepeat, true);
});

test("a hand-over goes on from the frame that the old sound has reached", async () => {
  const edited = source("edited", 10 * RATE);
  player.play(source("song", 10 * RATE), 0);
  await playFor(0.5);
  player.handOver(edited, (_old, frame) => frame);
  await playFor(0.5);
  assert.deepEqual(player.position, {
    source: edited,
    frame: clock - chunks[0].start,
    isRepeat: false,
  });
  assert.deepEqual(endings, []);
});

test("a refusal stops it, with the server's reason", async () => {
  player.play(source("full", RATE), 0);
  await playFor(0.1);
  assert.deepEqual([endings, player.source], [["the disk is full"], null]);
});
