import assert from "node:assert/strict";
import { test } from "node:test";
import { cloud, get, lastRun, tick, upload, variant } from "./setup.test-helper.js";

for (const [name, unsettled] of [
  ["unread", /^plants\/unread\/power/],
  ["unrecorded", /^runs\/unrecorded\/.*request/],
  ["untrained", /^work\/untrained\//],
  ["unmodelled", /^models\/unmodelled\/.*weights/],
])
  test(`while a new bucket denies ${unsettled.source} there is no forecast, and the next sweep makes one`, async () => {
    cloud.unsettled = unsettled;
    await upload(name, variant(name, "model: {trials: 1, history_days: 30}\n"));
    await cloud.settle();
    cloud.unsettled = null;
    assert.notEqual((await cloud.api(`/v1/plants/${name}/forecast`)).statusCode, 200);
    await tick("onUpload-sweep");
    const run = await lastRun(name);
    assert.deepEqual([run.cause, run.status], ["another try", "succeeded"]);
    assert.ok((await get(`/v1/plants/${name}/forecast`)).days[1].energy_kwh > 0);
    await tick("onUpload-sweep");
    assert.equal((await lastRun(name)).id, run.id);
  });

test("plants that are due together train one at a time, whatever started them", async () => {
  const names = ["one", "two", "three"];
  await upload("asked", variant("asked", "model: {trials: 2, history_days: 30}\n"));
  await cloud.settle();
  Object.assign(cloud.queue, { sent: [] });
  cloud.mostTraining = 0;
  await Promise.all(names.map((name) => upload(name, variant(name, "model: {trials: 4}\n"))));
  await cloud.api("/v1/plants/asked/runs", { method: "POST", body: { study: "trials" } });
  await cloud.settle();
  assert.ok(
    cloud.queue.sent.some(({ task }) => task.run?.next === "TRAIN"),
    "some had to wait",
  );
  assert.equal(cloud.mostTraining, 1);
  for (const name of [...names, "asked"]) assert.equal((await lastRun(name)).status, "succeeded", name);
});

test("a run that has to wait for its turn, and that the queue refuses, waits in the state machine", async (t) => {
  const names = ["four", "five", "six"];
  const refuses = t.mock.method(cloud.queue, "refuses", (task) => task.run?.next === "TRAIN");
  cloud.mostTraining = 0;
  await Promise.all(names.map((name) => upload(name, variant(name, "model: {trials: 4}\n"))));
  await cloud.settle();
  assert.ok(
    refuses.mock.calls.some(({ result }) => result),
    "some had to wait",
  );
  assert.equal(cloud.mostTraining, 1);
  for (const name of names) assert.equal((await lastRun(name)).status, "succeeded", name);
});
