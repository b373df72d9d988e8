import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { bill, meter } from "./bill.js";
import { Bucket } from "./bucket.js";
import { lastDays } from "./csv.js";
import { cloud, demo, get, lastRun, put, tick, variant } from "./setup.test-helper.js";

function crc32c(text) {
  let crc = ~0;
  for (const byte of Buffer.from(text)) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (0x82f63b78 & -(crc & 1));
  }
  return (~crc >>> 0).toString(16).padStart(8, "0");
}

/** Dates back a plant's fetches of live weather, and beyond 12 hours those of this month's archive, so that the next run repeats them. */
async function ageWeather(plant, hours) {
  const read = async (path) => (await fetch(`${cloud.url}/morrow${path}`)).text();
  for (const [, key] of (await read(`?list-type=2&prefix=weather/${plant}/`)).matchAll(/<Key>([^<]*index\.json)</g)) {
    const { format, kind, body } = JSON.parse(await read(`/${key}`));
    const recent = Object.keys(body.fetched).filter((page) => page >= new Date().toISOString().slice(0, 7));
    for (const page of recent.filter((name) => hours > 12 || name.startsWith("live")))
      body.fetched[page] = new Date(Date.parse(body.fetched[page]) - hours * 3.6e6);
    await put(
      key,
      JSON.stringify({ format, kind, crc32c: crc32c(String.fromCharCode(format) + JSON.stringify(body) + "}"), body }),
    );
  }
}

test("the bill of a plant, from the requests that it causes", async (t) => {
  const folder = variant(
    "billed",
    "weather: {source: open-meteo, models: [icon_seamless, ecmwf_ifs025, gfs_seamless, meteofrance_seamless, gem_seamless]}\n",
  );
  // The weather of a longer history would arrive over several runs, and each part would bring a retraining.
  await put("plants/billed/power.csv", lastDays(readFileSync(join(demo, "power.csv"), "utf8"), 170));
  await put("plants/billed/plant.yaml", readFileSync(join(folder, "plant.yaml")));
  await cloud.settle();
  const noon = Date.now() - (Date.now() % 86_400_000) - 43_200_000;
  const push = (quarter) =>
    cloud
      .api("/v1/plants/billed/readings", {
        method: "POST",
        body: { time: new Date(noon + 900_000 * quarter), power_kw: 1 },
      })
      .then(() => cloud.settle());
  // Once before, so that what is measured is warm, as in a fleet.
  await push(0);
  // The queue cuts that run's delay short, but until the delay is over, a reading would count on the run.
  await sleep(3000);
  await tick("onUpload-sweep");

  const executions = cloud.executions.size;
  const scheduledAfter = async (hours) => {
    await ageWeather("billed", hours);
    return meter(cloud, () => tick("onUpload-schedule"));
  };
  const usage = {
    scheduled: await scheduledAfter(0),
    withLive: await scheduledAfter(1),
    withArchive: await scheduledAfter(13),
    pushed: await meter(cloud, () => push(1)),
    // The run that is waiting will see this one.
    joined: await meter(cloud, () => push(2)),
    query: await meter(cloud, () => get("/v1/plants/billed/forecast")),
    sweep: await meter(cloud, () => tick("onUpload-sweep")),
  };
  assert.ok(usage.scheduled.writes < usage.withLive.writes && usage.withLive.writes < usage.withArchive.writes);
  assert.equal(cloud.executions.size, executions, "none of these needs the state machine");
  assert.equal((await lastRun("billed")).status, "succeeded");
  assert.deepEqual([usage.pushed.invocations, usage.joined.invocations], [2, 1]);
  assert.ok(usage.pushed.writes + usage.pushed.lists <= 10, JSON.stringify(usage.pushed));
  await put("plants/billed/plant.yaml", readFileSync(join(folder, "plant.yaml"), "utf8") + "model: {seed: 2}\n");
  const retrain = await meter(cloud, () => cloud.settle());
  assert.ok(retrain.transitions > 20);
  bill({ ...usage, retrain }).forEach((line) => t.diagnostic(line));
});

test("a tick starts each of 10,000 plants once, spread over hours, though one plant.yaml is huge", async (t) => {
  const names = Array.from({ length: 10_000 }, (_, i) => `p${String(i).padStart(5, "0")}`);
  const yaml = (name) =>
    `name: ${name}\nlatitude: 45\nlongitude: 9\ntimezone: UTC\narrays: [{kwp: 5, tilt: 30, azimuth: 180}]\nweather: {source: open-meteo}\n`;
  const huge = names[4321];
  const bucket = new Bucket();
  for (const name of names)
    bucket.put(`plants/${name}/plant.yaml`, name === huge ? Buffer.alloc(250e6, "#") : Buffer.from(yaml(name)));
  cloud.bucket = bucket;
  t.after(() => {
    cloud.bucket = null;
    cloud.queue.deliversRuns = true;
  });
  Object.assign(cloud.queue, { deliversRuns: false, sent: [] });
  await tick("onUpload-schedule");

  const runs = cloud.queue.sent.filter(({ task }) => task.run);
  assert.deepEqual(runs.map(({ task }) => task.run.plant).sort(), names);
  const perMinute = Map.groupBy(runs, ({ second }) => Math.floor(second / 60));
  assert.ok(perMinute.size > 290 && Math.max(...perMinute.keys()) < 310, `${perMinute.size} minutes`);
  assert.ok([...perMinute.values()].every((started) => started.length < 70));

  // The huge one has a run too, since its upload was never announced. That run says what is wrong.
  await cloud.queue.deliver(JSON.stringify(runs.find(({ task }) => task.run.plant === huge).task), 0);
  await cloud.settle();
  assert.match((await lastRun(huge)).reason, /plant.yaml: it is larger than 1 MiB/);
  assert.ok(bucket.mostBytes <= 2 ** 20 + 1, "it was never read whole");
});
