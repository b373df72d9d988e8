import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import {
  assertEqualsCommandLine,
  cloud,
  FILES,
  get,
  lastRun,
  put,
  tick,
  upload,
  variant,
} from "./setup.test-helper.js";

// These are tests of runs.test.js, where their calls count toward the grants that are used.

export async function aBadUpload() {
  await upload("spoilt", variant("spoilt", "model: {trials: 1}\n"));
  await cloud.settle();
  const stored = async () => ({ ...(await get("/v1/plants/spoilt/forecast")), today: null });
  const good = await stored();
  await put("plants/spoilt/power/May (1).csv", "time,power_kw\n2025-05-01T10:00:00Z,1\n2025-05-01T11:00:00Z,oops\n");
  await cloud.settle();
  const run = await lastRun("spoilt");
  assert.equal(run.status, "failed");
  assert.match(run.reason, /power\/May \(1\).csv, line 3: 'oops'/);
  assert.ok(
    (await cloud.executions.get(`spoilt-${run.id}`)) instanceof Error,
    "the execution fails, which sounds the alarm",
  );
  assert.deepEqual(await stored(), good);

  await tick("onUpload-sweep");
  const again = await lastRun("spoilt");
  assert.deepEqual([again.cause, again.status], ["another try", "failed"]);
  assert.ok(!cloud.executions.has(`spoilt-${again.id}`), "the alarm is not sounded twice");
}

export async function aStormOfFaults() {
  const folder = variant("stormy", "model: {method: selective, trials: 3, mask_threshold: 5}\n");
  Object.assign(cloud, { copies: 2, failEvery: 10, throttles: 2 });
  cloud.lambda.trialsToKill = 3;
  await upload("stormy", folder);
  const retrain = await get("/v1/plants/stormy/runs", { method: "POST" });
  await upload("stormy", folder, ["power.csv"]);
  await cloud.settle();
  Object.assign(cloud, { copies: 1, failEvery: 0 });

  assert.ok(cloud.failures > 10 && cloud.lambda.trialsToKill === 0 && cloud.throttles === 0);
  assert.equal((await get("/v1/plants/stormy/runs")).runs.length, 5, "one run per distinct event");
  assert.equal((await get(`/v1/plants/stormy/runs/${retrain.id}`)).status, "succeeded");
  assert.ok((await get("/v1/plants/stormy/model")).trials > 3, "the machine looped for more trials");
  await assertEqualsCommandLine("stormy", folder);
  const listing = (
    await Promise.all(
      ["models", "work", "runs", "history", "forecasts", "scores"].map(async (folder) =>
        (await fetch(`${cloud.url}/morrow?list-type=2&prefix=${folder}/stormy/`)).text(),
      ),
    )
  ).join();
  const stored = [...listing.matchAll(/<Key>(?!plants)([^<]*stormy[^<]*)</g)].map((match) => match[1]);
  assert.ok(stored.length > 20);
  for (const key of stored) assert.equal((await (await fetch(`${cloud.url}/morrow/${key}`)).json()).format, 3, key);
}

export async function aLostUploadEvent() {
  const folder = variant("unheard", "group: north\nmodel: {method: persistence}\n");
  const unannounced = (file, body) => fetch(`${cloud.s3Url}/morrow/plants/unheard/${file}`, { method: "PUT", body });
  for (const file of FILES) await unannounced(file, readFileSync(join(folder, file)));
  await tick("onUpload-sweep");
  await tick("onUpload-sweep");
  assert.deepEqual(
    (await get("/v1/plants/unheard/runs")).runs.map((run) => run.status),
    ["succeeded"],
  );
  assert.deepEqual((await get("/v1/portfolio/forecast?group=north")).plants, ["unheard"]);

  await unannounced("weather.csv", "time,ghi\n2025-01-01T10:00Z,100\n2025-01-01T11:00Z,100\n");
  await unannounced(
    "plant.yaml",
    readFileSync(join(folder, "plant.yaml"), "utf8").replace("method: persistence", "trials: 1"),
  );
  await unannounced("power.csv", "time,power_kw\n2025-01-01T10:00Z,1\n2025-01-01T11:00Z,1\n");
  await tick("onUpload-schedule");
  assert.equal((await get("/v1/plants/unheard/runs")).runs.length, 2);
  await tick("onUpload-sweep");
  assert.ok(cloud.lambda.logs.some((line) => /unheard.*"message":"stale weather"/.test(line)));
}
