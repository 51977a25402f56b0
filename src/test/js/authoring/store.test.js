import assert from "node:assert/strict";
import { beforeEach, test } from "node:test";
import { AuthoringStore } from "../../../../frontend/authoring/store.js";

const ACCEPTED = { refused: false, notice: "", offer: null };
const draft = (edition, beats) => ({ edition, song: { beats, duration: 10 }, flags: [] });
let sent;
let store;

const addBeat = (at) =>
  store.whenIdle(() => store.send({ type: "addBeat", at }, { cursor: () => at }));
const startAtCursor = () => store.whenIdle(() => store.send({ type: "startAt", at: store.cursor }));

beforeEach(() => {
  sent = [];
  store = new AuthoringStore(draft(1, [1, 2, 3]), (request) => sent.push(request));
});

test("a queued key acts on the edition and the cursor that the fix before it left", () => {
  addBeat(1.5);
  startAtCursor();
  assert.equal(sent.length, 1);
  store.show(draft(2, [1, 1.5, 2, 3]));
  store.answer(ACCEPTED);
  assert.deepEqual(sent[1], { edition: 2, command: { type: "startAt", at: 1.5 } });
});

test("a late answer leaves the cursor where the user has clicked since", () => {
  addBeat(1.5);
  store.point({ cursor: 3 });
  startAtCursor();
  store.show(draft(2, [1, 1.5, 2, 3]));
  store.answer(ACCEPTED);
  assert.deepEqual(sent[1].command, { type: "startAt", at: 3 });
});

test("a refusal drops the queued keys and leaves the cursor", () => {
  addBeat(1.5);
  startAtCursor();
  store.answer({ refused: true, notice: "No.", offer: null });
  assert.deepEqual([sent.length, store.cursor, store.isSaving], [1, 1, false]);
});
