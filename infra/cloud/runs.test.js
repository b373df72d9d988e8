import assert from "node:assert/strict";
import { appendFileSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { after as afterAll, test } from "node:test";
import { aBadUpload, aLostUploadEvent, aStormOfFaults } from "./faults.test-helper.js";
import { devicesAndARename, pushesAtOnce } from "./readings.test-helper.js";
import { aTripBesideItsSensor } from "./losses.test-helper.js";
import { bidsOfAGroup } from "./market.test-helper.js";
import { aPlantFromTheBrowser } from "./newcomer.test-helper.js";
import {
  assertEqualsCommandLine,
  cloud,
  demo,
  FILES,
  get,
  hebei,
  lastRun,
  morrow,
  put,
  tick,
  trials,
  upload,
  variant,
} from "./setup.test-helper.js";

test(
  "hebei-08 goes from upload to an answer that equals the command line's",
  { skip: !existsSync(hebei) && `${hebei} is absent` },
  async (t) => {
    await upload("hebei-08", hebei, [...FILES, "measured.csv"]);
    await cloud.settle();
    await assertEqualsCommandLine("hebei-08", hebei);
    const runs = (await get("/v1/plants/hebei-08/runs")).runs;
    assert.deepEqual(
      runs.map((run) => run.status),
      ["succeeded", "superseded", "superseded", "superseded"],
    );
    assert.equal(trials(), (await get("/v1/plants/hebei-08/model")).trials, "one trial per invocation, and each once");
    assert.ok(
      cloud.lambda.logs.some(
        (line) => line.includes(`"plant":"hebei-08","run":"${runs[0].id}"`) && line.includes("vector kernel"),
      ),
    );

    for (const [kind, calls] of Map.groupBy(
      cloud.lambda.invocations,
      (call) => `${call.name}, ${call.cold ? "cold" : "warm"}`,
    )) {
      const median = calls.map((call) => call.millis).sort((a, b) => a - b)[calls.length >> 1];
      t.diagnostic(
        `${kind}: ${calls.length} calls, median ${median.toFixed(0)} ms, peak ${Math.max(...calls.map((call) => call.megabytes)).toFixed(0)} MB`,
      );
    }
  },
);

test("files arrive one by one; new weather makes a forecast without training; a changed plant.yaml trains", async () => {
  const folder = variant("roof", "model: {trials: 2}\n");
  for (const [file, status] of [
    ["power.csv", "waiting"],
    ["plant.yaml", "waiting"],
    ["weather.csv", "succeeded"],
  ]) {
    await upload("roof", folder, [file]);
    await cloud.settle();
    assert.equal((await lastRun("roof")).status, status);
  }
  const [first, trained] = [await get("/v1/plants/roof/forecast"), trials()];
  const darker = ["time,ghi", ...first.intervals.slice(24, 48).map((interval) => `${interval.time},1`)].join("\n");
  const address = await get("/v1/plants/roof/uploads", { method: "POST", body: { file: "weather/later.csv" } });
  assert.ok((await fetch(address.url, { method: "PUT", body: darker })).ok);
  await cloud.settle();
  assert.ok((await get("/v1/plants/roof/forecast")).days[1].energy_kwh < first.days[1].energy_kwh);
  assert.equal(trials(), trained);

  appendFileSync(join(folder, "plant.yaml"), "power: {unit: kW}\n");
  await upload("roof", folder, ["plant.yaml"]);
  await cloud.settle();
  assert.notEqual((await get("/v1/plants/roof/model")).model, first.model);
  assert.match(
    await morrow("models", "roof", "--store", "s3://morrow"),
    new RegExp(`${first.model}[^]*current|current[^]*${first.model}`),
  );
});

test("new power scores the day-ahead forecast that was issued for it", async () => {
  // Its weather ends in the past, so that power can arrive for days that have been forecast.
  const folder = variant("past", "model: {trials: 2}\n");
  const rows = (file, from, to) =>
    readFileSync(join(folder, file), "utf8")
      .split("\n")
      .filter((_, row) => row === 0 || (row > 96 * from && row <= 96 * to))
      .join("\n");
  await put("plants/past/power/old.csv", rows("power.csv", 0, 60));
  await put("plants/past/weather.csv", rows("weather.csv", 0, 64));
  await upload("past", folder, ["plant.yaml"]);
  await cloud.settle();
  const issued = await get("/v1/plants/past/forecast");
  assert.match(issued.warnings.join(), /this forecast is old/);
  await put("plants/past/power/new.csv", rows("power.csv", 60, 63));
  await cloud.settle();
  const day = issued.days[0];
  assert.deepEqual((await get(`/v1/plants/past/forecast?kind=day-ahead&from=${day.date}`)).days, [day]);
  const scored = (await get("/v1/plants/past/scores")).days.find(({ date }) => date === day.date);
  assert.ok(scored.forecast_kwh === day.energy_kwh && scored.measured_kwh > 0);
});

test("a run after a small upload makes at most 40 requests of S3, however many files the plant has", async (t) => {
  const folder = variant("tidy", "model: {trials: 1}\n");
  const files = [];
  for (const [kind, parts] of [
    ["power", 1],
    ["weather", 4],
  ]) {
    const [header, ...rows] = readFileSync(join(folder, `${kind}.csv`), "utf8")
      .trim()
      .split("\n");
    for (let row = 0; row < rows.length; row += 96 / parts)
      files.push([
        `plants/tidy/${kind}/${100_000 + row}.csv`,
        [header, ...rows.slice(row, row + 96 / parts)].join("\n"),
      ]);
  }
  const newest = files.splice(
    files.findLastIndex(([key]) => key.includes("/power/")),
    1,
  )[0];
  // Straight to the bucket, without the events.
  for (const [key, body] of files) assert.ok((await fetch(`${cloud.s3Url}/morrow/${key}`, { method: "PUT", body })).ok);
  await upload("tidy", folder, ["plant.yaml"]);
  await cloud.settle();
  cloud.s3Requests = [];
  await put(...newest);
  await cloud.settle();
  const counted = cloud.s3Requests.filter((request) => !request.includes("continuation-token"));
  t.diagnostic(`${counted.length} requests with ${files.length} files`);
  assert.ok(counted.length <= 40, counted.join("\n"));
  const run = await lastRun("tidy");
  assert.deepEqual([run.status, run.model], ["succeeded", null]);
});

test("a workbook and a location are enough, and the schedule keeps forecasts coming", async () => {
  await put(
    "plants/remote/plant.yaml",
    readFileSync(join(variant("remote", "weather: {source: open-meteo}\nmodel: {trials: 2}\n"), "plant.yaml")),
  );
  await put(
    "plants/remote/power/recent.csv",
    readFileSync(join(demo, "power.csv"), "utf8")
      .split("\n")
      .filter((_, row) => row === 0 || row > 33_000)
      .join("\n"),
  );
  await put("plants/remote/power/a-day.xlsx", readFileSync("src/test/resources/day.xlsx"));
  await cloud.settle();
  await upload("filed", variant("filed", "model: {method: persistence}\n"));
  await cloud.settle();
  await tick("onUpload-schedule");
  const run = await lastRun("remote");
  assert.deepEqual([run.cause, run.status, run.reason], ["schedule", "succeeded", null]);
  assert.notEqual((await lastRun("filed")).cause, "schedule");
  cloud.s3Requests = [];
  await put(
    "plants/remote/power/zero.csv",
    `time,power_kw\n${new Date(Date.now() - 7_200_000).toISOString().slice(0, 13)}:00Z,0`,
  );
  await cloud.settle();
  assert.ok(cloud.s3Requests.length <= 40, cloud.s3Requests.join("\n"));
  const forecast = await get("/v1/plants/remote/forecast");
  assert.equal(forecast.days.length, 8);
  assert.equal((await get("/v1/plants/remote/days")).days.length, 7);
  const { id } = await lastRun("remote");
  await put("plants/remote/logger.log", "not an input");
  await cloud.settle();
  assert.equal((await lastRun("remote")).id, id);
  assert.match(forecast.attribution, /Open-Meteo/);
});

test("a first run that finds Open-Meteo down is tried again, and fuses a source of weather", async () => {
  const folder = variant(
    "patient",
    "weather: {source: open-meteo, model: busy_once}\nmodel: {trials: 2, history_days: 60}\n",
  );
  // With weather of its own for the days ahead, the plant would do without Open-Meteo.
  const pastWeather = readFileSync(join(demo, "weather.csv"), "utf8")
    .split("\n")
    .filter((line) => !(Date.parse(line.split(",")[0]) > Date.now() - 3_600_000))
    .join("\n");
  await put("plants/patient/sources/other.csv", pastWeather);
  await put("plants/patient/weather.csv", pastWeather);
  await put("plants/patient/power.csv", readFileSync(join(demo, "power.csv")));
  await cloud.settle();
  await put("plants/patient/plant.yaml", readFileSync(join(folder, "plant.yaml")));
  await cloud.settle();
  assert.equal((await lastRun("patient")).status, "succeeded");
  assert.ok(
    cloud.lambda.logs.some((line) => line.includes("patient") && line.includes('"prepare"')),
    "the state machine took it up",
  );
  assert.match(JSON.stringify(await get("/v1/plants/patient/model")), /the weather is fused/);
});

test("functions that write the same day at once lose no reading, and a stream of them starts few runs", pushesAtOnce);

test(
  "devices add up, readings are withdrawn, a typo costs none, and a plant is renamed and removed",
  devicesAndARename,
);

test("a bad upload leaves the last good forecast served, and its reason in the API", aBadUpload);

test("duplicate events, two runs at once, killed trials, throttling and a failing S3 change nothing", aStormOfFaults);

test("mixed and doe-week train through the same state machine", async () => {
  for (const [name, model] of [
    ["mixed", "{method: mixed, trials: 2, history_days: 30}"],
    ["weekly", "{method: doe-week}"],
  ]) {
    const folder = variant(name, `model: ${model}\n`);
    await upload(name, folder, [...FILES, "measured.csv"]);
    await cloud.settle();
    await assertEqualsCommandLine(name, folder);
  }
  assert.match((await cloud.api("/v1/plants/weekly/forecast?format=csv")).body, /^date,energy_kwh\n(.+\n){7}$/);
  assert.match((await cloud.api("/uplot.js", { token: "" })).body, /uPlot/);
  assert.match((await cloud.api("/", { token: "" })).body, /dashboard.js/);
});

test("no token, a wrong one, another plant's, and ../ in a name get no data", async () => {
  await upload("guarded", variant("guarded", "model: {method: persistence}\n"));
  await cloud.settle();
  const token = (
    await morrow("token", "create", "guest", "--plant", "guarded", "--read-only", "--store", "s3://morrow")
  ).trim();
  assert.equal((await cloud.api("/v1/plants/guarded/forecast", { token })).statusCode, 200);
  for (const [path, options, status] of [
    ["/v1/plants/roof/forecast", { token: "" }, 401],
    ["/v1/plants/roof/forecast", { token: token.slice(0, -4) + "beef" }, 401],
    ["/v1/plants/roof/forecast", { token }, 403],
    ["/v1/plants/guarded/../roof/forecast", { token }, 404],
    ["/v1/plants/..%2Froof/forecast", { token }, 404],
    ["/v1/plants/guarded/runs", { token, method: "POST" }, 403],
  ]) {
    const answer = await cloud.api(path, options);
    assert.equal(answer.statusCode, status, path);
    assert.deepEqual(Object.keys(JSON.parse(answer.body)), ["type", "title", "status", "detail"]);
  }
});

test("the sweep finds an upload whose event was lost, and stale weather", aLostUploadEvent);

test("an upload that says its size is signed for that size, and too large a one is refused", async () => {
  const ask = (bytes) => cloud.api("/v1/plants/sized/uploads", { method: "POST", body: { file: "plant.yaml", bytes } });
  assert.match(JSON.parse((await ask(100)).body).url, /SignedHeaders=content-length/);
  assert.equal((await ask(250e6)).statusCode, 413);
});

test("events, a schedule and a total that stands from its gate on", bidsOfAGroup);

test("a pushed sensor shows a trip, and its losses", aTripBesideItsSensor);

test("a plant and a token are made, used and removed through the API alone", aPlantFromTheBrowser);

// It judges the calls of all the tests above, so it runs after them, however many were chosen.
afterAll((t) => {
  const granted = Object.entries(JSON.parse(readFileSync("infra/permissions.json", "utf8"))).flatMap(([name, may]) => [
    ...may.read.map((folder) => `${name} read ${folder}`),
    ...may.write.map((folder) => `${name} write ${folder}`),
    ...may.delete.map((folder) => `${name} delete ${folder}`),
    ...(may.starts_runs ? [`${name} start`] : []),
    ...(may.queues ? [`${name} queue`] : []),
  ]);
  const made = [...cloud.calls].filter((call) => !call.startsWith("operator"));
  assert.deepEqual(
    made.filter((call) => !granted.includes(call)),
    [],
    "calls that a function's policy does not allow",
  );
  if (process.execArgv.some((option) => option.startsWith("--test-name-pattern")))
    return t.diagnostic("unused grants are not looked for");
  // No test here can time these: bad input or a changed file in the middle of a run, a wrong clock, a reply lost at its very end,
  // two runs that prepare the same model, models that are old enough to be pruned, and a fleet large enough for an index.
  // prepare does what refresh does, after refresh has failed.
  const onlyOnFailure =
    /^(((aggregateEnsemble|evaluate) (read|write)) (runs|summaries)|forecast read readings|forecast write events|forecast (read|write) totals|forecast (write|delete) (history|weather)|refresh read work|evaluate delete models|\w+ write fleet|prepare .*)\/$/;
  assert.deepEqual(
    granted.filter((grant) => !made.includes(grant) && !onlyOnFailure.test(grant)),
    [],
    "grants that are never used",
  );
});
