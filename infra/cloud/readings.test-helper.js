import assert from "node:assert/strict";
import { cloud, get, lastRun, morrow, put, trials, upload, variant } from "./setup.test-helper.js";

// These are tests of runs.test.js, where their calls count toward the grants that are used.

export async function pushesAtOnce() {
  // Were this address ever called, the stand-in for S3 would record it.
  const folder = variant("fed", `model: {trials: 1}\npull: {source: evcc, url: "${cloud.url}/pulled"}\n`);
  await upload("fed", folder);
  await cloud.settle();
  const token = (
    await morrow("token", "create", "logger", "--plant", "fed", "--send-only", "--store", "s3://morrow")
  ).trim();
  const day = (await get("/v1/plants/fed/readings")).readings.at(-1).time.slice(0, 10);
  const times = Array.from({ length: 24 }, (_, quarter) => Date.parse(`${day}T06:00:00Z`) + 900_000 * quarter);
  const [executions, queued, trained] = [cloud.executions.size, cloud.queue.sent.length, trials()];
  await Promise.all(
    [0, 1].map(async (client) => {
      for (let at = client; at < times.length; at += 2) {
        const body = { time: new Date(times[at]), power_kw: at / 8 };
        assert.equal((await cloud.api("/v1/plants/fed/readings", { method: "POST", token, body })).statusCode, 200);
      }
    }),
  );
  await cloud.settle();
  const { readings } = await get(`/v1/plants/fed/readings?from=${day}&to=${day}`);
  assert.deepEqual(
    times.map((time) => readings.find((row) => Date.parse(row.time) === time).power_kw),
    times.map((_, at) => at / 8),
  );
  assert.equal(cloud.executions.size, executions, "a refresh needs no state machine");
  assert.ok(
    new Set(cloud.queue.sent.slice(queued).map(({ task }) => task.run.run)).size <= 2,
    "one at once, and one a quarter of an hour later",
  );
  const run = await lastRun("fed");
  assert.deepEqual([run.cause, run.status, trials()], ["new readings", "succeeded", trained]);
  assert.equal((await get("/v1/plants/fed/days")).days.length, 7);
  assert.ok(![...cloud.calls].some((call) => call.includes("pulled")), "an uploaded plant.yaml makes no request");
  assert.match((await get("/v1/plants/fed/scores")).problems.join(), /pull is ignored/);
}

export async function devicesAndARename() {
  const folder = variant("twin", "model: {trials: 1}\n");
  await upload("twin", folder);
  await cloud.settle();
  const day = (await get("/v1/plants/twin/readings")).readings.at(-1).time.slice(0, 10);
  const time = `${day}T10:00:00Z`;
  const power = async (name) =>
    (await get(`/v1/plants/${name}/readings?from=${day}&to=${day}`)).readings.find(
      (row) => Date.parse(row.time) === Date.parse(time),
    ).power_kw;
  await put("plants/twin/plant.yaml", "name: [");
  for (const device of ["east", "west", "wrong"])
    await get("/v1/plants/twin/readings", { method: "POST", body: { time, power_kw: 1, device } });
  await upload("twin", folder, ["plant.yaml"]);
  assert.equal(await power("twin"), 3);
  assert.deepEqual(
    await get(`/v1/plants/twin/readings?from=${time}&to=${day}T11:00:00Z&device=wrong`, { method: "DELETE" }),
    { withdrawn: 1 },
  );
  await cloud.settle();

  await morrow("rename", "twin", "pair", "--store", "s3://morrow");
  await cloud.settle();
  assert.equal(await power("pair"), 2);
  assert.equal((await get("/v1/plants/pair/forecast")).plant, "pair");
  assert.equal((await cloud.api("/v1/plants/twin/forecast")).statusCode, 404);

  assert.ok((await fetch(`${cloud.url}/morrow/plants/pair/plant.yaml`, { method: "DELETE" })).ok);
  await cloud.settle();
  assert.match((await get("/v1/plants/pair/forecast")).detail, /no longer served/);
}
