import assert from "node:assert/strict";
import { beforeEach, mock, test } from "node:test";
import { newIdsFor } from "../../../../frontend/editor/ids.js";
import { EditorStore } from "../../../../frontend/editor/store.js";
import { block, emptyStorage, remixOf } from "./fixtures.js";

const [A, B] = [block("A", 0, 8), block("B", 32, 8)];
const UNSENT = "mosaic.unsent.ann.remix";
let storage;
let sent;
let store;

const open = (remix) => new EditorStore(remix, (gesture) => sent.push(gesture));
const answer = (notice = "") =>
  store.answer({ ticket: sent.at(-1).ticket, notice, changed: !notice });
const drawn = () =>
  store.blocks.map(
    ({ block, track, provisional }) =>
      `${block.title} ${track}:${block.at}+${block.beats}${provisional ? "?" : ""}`,
  );

mock.timers.enable({ apis: ["setTimeout"] });
beforeEach(() => {
  storage = emptyStorage();
  sent = [];
  store = open(remixOf([[A, B], []]));
  store.select(["A"]);
});

test("duplicate A, click B, Delete: B goes and the copy stays", () => {
  store.duplicate();
  store.select(["B"]);
  store.sendForSelection({ type: "delete" });
  assert.deepEqual(drawn(), ["A 0:0+8", "A 0:8+8?"]);

  store.show(remixOf([[A, { ...A, id: sent[0].newIds.A, at: 8 }, B], []]));
  answer();
  assert.deepEqual(sent[1].ids, ["B"]);
  assert.deepEqual(drawn(), ["A 0:0+8", "A 0:8+8"]);
});

test("an answer leaves a newer selection alone", () => {
  store.duplicate();
  store.select(["B"]);
  store.show(remixOf([[A, { ...A, id: sent[0].newIds.A, at: 8 }, B], []]));
  answer();
  assert.deepEqual([...store.selection], ["B"]);
});

test("a split and a paste are drawn at once, and again after a reload", () => {
  store.send({ type: "split", newIds: newIdsFor(["A"]), at: 2 });
  store.copy();
  store.paste(4);
  const expected = ["A 0:0+2?", "A 0:2+6?", "B 0:32+8", "A 1:4+6?"];
  assert.deepEqual(drawn(), expected);
  store = open(store.remix);
  assert.deepEqual(drawn(), expected);
});

test("an arrow key is drawn only where there is room", () => {
  store.sendForSelection({ type: "nudge", beats: 28, tracks: 0 });
  assert.deepEqual(drawn(), ["A 0:0+8", "B 0:32+8"]);
  store.sendForSelection({ type: "nudge", beats: 0, tracks: 1 });
  assert.deepEqual(drawn(), ["B 0:32+8", "A 1:0+8?"]);
});

test("a refused gesture is taken off the screen, and the next answer keeps its notice", () => {
  store.duplicate();
  store.send({ type: "addTrack" });
  answer("No.");
  answer();
  assert.deepEqual(drawn(), ["A 0:0+8", "B 0:32+8"]);
  assert.equal(store.notice, "No.");
});

test("a viewer's edit is neither sent nor drawn", () => {
  store.show({ ...store.remix, role: "VIEWER" });
  store.duplicate();
  assert.deepEqual([sent, drawn()], [[], ["A 0:0+8", "B 0:32+8"]]);
});

test("gestures that the first release left in storage are sent in the current form", () => {
  const left = [
    { type: "copy", ids: ["A"] },
    { type: "paste", track: 1, at: 4 },
    { type: "duplicate", ids: ["B"] },
    { type: "drop", song: "s", from: 0, beats: 4, track: 0, at: 64 },
    { type: "reverse", ids: ["A"], value: true },
    { type: "knob", id: "t", knob: "pan", value: 1 },
    { type: "player", ids: ["A"], player: "Drums", value: false },
  ];
  storage.set(UNSENT, JSON.stringify(left.map((it, index) => ({ ...it, ticket: `${index}` }))));
  store = open(store.remix);
  const upgradedOnce = storage.get(UNSENT);
  store = open(store.remix);
  assert.equal(storage.get(UNSENT), upgradedOnce);
  while (store.isSaving) answer();

  const [, paste, duplicate, drop, sound, parameter, part] = sent.slice(1);
  assert.deepEqual(
    [paste.remix, paste.copyTicket, Object.keys(paste.newIds)],
    ["remix", "0", ["A"]],
  );
  for (const id of [duplicate.newIds.B, drop.newId]) assert.match(id, /^[0-9a-z]{8,32}$/);
  assert.deepEqual([sound.type, sound.fields, sound.value.reverse], ["sound", ["reverse"], true]);
  assert.deepEqual([parameter.type, parameter.parameter], ["parameter", "pan"]);
  assert.deepEqual([part.type, part.part], ["playPart", "drums"]);
});
