import assert from "node:assert/strict";
import { test } from "node:test";
import { newIdsFor } from "../../../../frontend/editor/ids.js";
import { EditorStore } from "../../../../frontend/editor/store.js";
import { block, emptyStorage, remixOf, seededRandom } from "./fixtures.js";

/** A model of the server that shares no code with the browser's predictions. */
class ModelServer {
  blocks = [
    { ...block("A", 0, 8), row: 0 },
    { ...block("B", 16, 8), row: 0 },
    { ...block("C", 4, 12), row: 1 },
  ];
  #rows = 2;
  /** By ticket, the blocks as they were before that gesture. */
  #seen = new Map();

  get remix() {
    const lane = (_, row) => this.blocks.filter((it) => it.row === row).sort((a, b) => a.at - b.at);
    return remixOf(Array.from({ length: this.#rows }, lane));
  }

  receive(gesture) {
    if (!this.#seen.has(gesture.ticket)) {
      this.#seen.set(gesture.ticket, this.blocks);
      this.#apply(gesture);
    }
    return { ticket: gesture.ticket, notice: "", changed: true };
  }

  #apply({ type, newIds = {}, ids = Object.keys(newIds), copyTicket, at, track, beats }) {
    const targets = (this.#seen.get(copyTicket) ?? this.blocks)
      .filter((it) => ids.includes(it.id))
      .sort((a, b) => a.row - b.row || a.at - b.at);
    assert.equal(targets.length, ids.length, `${type} names a block that does not exist`);
    const start = Math.min(...targets.map((it) => it.at));
    const end = Math.max(...targets.map((it) => it.at + it.beats));
    if (["delete", "move", "split"].includes(type))
      this.blocks = this.blocks.filter((it) => !targets.includes(it));
    for (const it of targets) {
      const copy = { ...it, id: newIds[it.id] };
      if (type === "move") this.#put({ ...it, at: it.at + beats });
      if (type === "duplicate") this.#put({ ...copy, at: it.at + end - start });
      if (type === "paste")
        this.#put({ ...copy, at: it.at + at - start, row: it.row + track - targets[0].row });
      if (type === "split") {
        this.#put({ ...it, beats: at - it.at });
        this.#put({ ...copy, at, beats: it.at + it.beats - at });
      }
    }
  }

  #put(added) {
    const overlapping = this.blocks.filter(
      (it) => it.at < added.at + added.beats && added.at < it.at + it.beats,
    );
    let row = Math.min(added.row, this.#rows);
    while (overlapping.some((it) => it.row === row)) row++;
    this.#rows = Math.max(this.#rows, row + 1);
    this.blocks = [...this.blocks, { ...added, row }];
  }
}

/** Does something at random, going only by what is on the screen. */
function act(store, random) {
  const anyId = () => store.blocks[random(store.blocks.length)].block.id;
  const actions = [
    () => store.select([anyId()]),
    () => store.select([anyId(), anyId()]),
    () => store.duplicate(),
    () => store.selection.size < store.blocks.length && store.sendForSelection({ type: "delete" }),
    () => store.sendForSelection({ type: "move", beats: 4, tracks: 0 }),
    () => store.copy(),
    () => {
      store.set({ track: random(2) });
      store.paste(4 * random(8));
    },
    () => {
      const { id, at, beats } = store.selected.at(0)?.block ?? { beats: 0 };
      if (beats > 1) store.send({ type: "split", newIds: newIdsFor([id]), at: at + 1 });
    },
  ];
  actions[random(actions.length)]();
}

/** Returns what the screen shows after each action, and what the server has in the end. */
function session(seed, isFaulty) {
  const storage = emptyStorage();
  const [user, network] = [seededRandom(seed), seededRandom(seed + 1000)];
  const server = new ModelServer();
  const [requests, answers] = [[], []];
  const store = new EditorStore(server.remix, (gesture) => requests.push(structuredClone(gesture)));
  const anyOf = (messages) => messages[Math.max(0, messages.length - 1 - network(3))];
  const deliver = (answer) => {
    store.show(server.remix);
    store.answer(answer);
  };
  const settle = () => {
    while (store.isSaving) deliver(server.receive(requests.at(-1)));
  };
  // Any recent message may arrive at any time: late, again, or never.
  const faults = [
    () => requests.length > 0 && answers.push(server.receive(anyOf(requests))),
    () => answers.length > 0 && deliver(anyOf(answers)),
    () => store.show(server.remix),
    () => store.resend(),
  ];
  const describe = ({ title, at, beats }, track) => `${title} ${track} ${at} ${beats}`;
  const screens = [];
  for (let step = 0; step < 40; step++) {
    act(store, user);
    if (isFaulty) while (network(4) > 0) faults[network(faults.length)]();
    else settle();
    screens.push(
      [store.blocks, store.selected].map((all) => all.map((it) => describe(it.block, it.track))),
    );
  }
  settle();
  assert.ok(!storage.has("mosaic.unsent.ann.remix"));
  assert.ok(store.blocks.every((it) => !it.provisional));
  return { screens, stored: server.blocks.map((it) => describe(it, it.row)).sort() };
}

test("gestures with delayed, lost and repeated messages end as on a perfect line", () => {
  for (let seed = 1; seed <= 100; seed++) {
    assert.deepEqual(session(seed, true), session(seed, false), `seed ${seed}`);
  }
});
