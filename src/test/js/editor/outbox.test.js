import assert from "node:assert/strict";
import { beforeEach, mock, test } from "node:test";
import { Outbox } from "../../../../frontend/editor/outbox.js";
import { emptyStorage } from "./fixtures.js";

let sent;
const open = () =>
  new Outbox(
    "name",
    (gesture) => sent.push(gesture.type),
    () => {},
  );

mock.timers.enable({ apis: ["setTimeout"] });
beforeEach(() => {
  emptyStorage();
  sent = [];
});

test("gestures go one at a time, and a repeated answer acknowledges nothing", () => {
  const outbox = open();
  const [first] = ["undo", "redo", "addTrack"].map((type) => outbox.add({ type }));
  assert.deepEqual(sent, ["undo"]);
  assert.equal(outbox.acknowledge(first.ticket), first);
  assert.equal(outbox.acknowledge(first.ticket), null);
  assert.deepEqual(sent, ["undo", "redo"]);
});

test("a new page sends what two tabs left unanswered, under the same tickets", () => {
  const [one, other, next] = [open(), open(), open()];
  const left = [one.add({ type: "undo" }), other.add({ type: "redo" })];
  next.resume((stored) => stored);
  assert.deepEqual(next.gestures, left);
  assert.deepEqual(sent, ["undo", "redo", "undo"]);
});

test("it is stuck from three seconds of silence until the answer", () => {
  const outbox = open();
  const { ticket } = outbox.add({ type: "undo" });
  mock.timers.tick(2999);
  assert.equal(outbox.isStuck, false);
  mock.timers.tick(1);
  assert.equal(outbox.isStuck, true);
  outbox.acknowledge(ticket);
  assert.equal(outbox.isStuck, false);
});
