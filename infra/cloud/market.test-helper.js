import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

import { setTimeout as sleep } from "node:timers/promises";
import { cloud, FILES, get, lastRun, put, trials, upload, variant } from "./setup.test-helper.js";

const DAY = 86_400_000;

// It is one of the tests of runs.test.js, where its calls count toward the grants that are used.
export async function bidsOfAGroup() {
  const names = ["east", "west"];
  const yaml = readFileSync(`${variant("east", "")}/plant.yaml`, "utf8");
  const timeZone = /timezone: (\S+)/.exec(yaml)[1];
  const local = (time) => new Date(time).toLocaleString("sv-SE", { timeZone });
  // The gate of tomorrow must stay that of tomorrow while this runs.
  while (/ (23:5[5-9]|00:00)/.test(local(Date.now()))) await sleep(5000);
  const tomorrow = new Date(Date.parse(local(Date.now()).slice(0, 10)) + DAY).toISOString().slice(0, 10);
  const csv = `start,end,cause,limit_kw,declared\n${tomorrow}T00:00,,grid,0.1,2020-01-01T00:00\n`;
  await put("plants/west/events.csv", csv);
  for (const name of names)
    await upload(name, variant(name, "group: hills\nmodel: {trials: 1, issue_time: '00:01'}\n"), FILES);
  await cloud.settle();
  const today = local(Date.now()).slice(0, 10);
  assert.equal((await cloud.api(`/v1/portfolio/schedule?group=hills&from=${today}`)).statusCode, 409);
  const sweep = JSON.parse(readFileSync("events/onUpload-sweep.json", "utf8"));
  await cloud.send({ ...sweep, time: new Date() });
  await cloud.settle();
  assert.ok((await fetch(`${cloud.url}/morrow/totals/groups/hills/${tomorrow}.json`)).ok, "the sweep put it away");

  const routes = ["forecast?kind=day-ahead&group=hills", "schedule?group=hills&step=15m&short_cost=60&long_cost=20"];
  const answers = () => Promise.all(routes.map(async (route) => (await cloud.api(`/v1/portfolio/${route}`)).body));
  const stood = await answers();
  assert.deepEqual(JSON.parse(stood[0]).plants, names);
  const [east, west, both] = await Promise.all(
    ["plants/east/schedule", "plants/west/schedule", "portfolio/schedule?group=hills"].map(
      async (route) => (await get(`/v1/${route}`)).mwh,
    ),
  );
  assert.ok(west > 0 && west < 0.1 * 0.024 && Math.abs(east + west - both) < 1e-6, `${east} + ${west}, ${both}`);

  const energy = async (whose) =>
    (await get(`/v1/${whose}/forecast?from=${tomorrow}${whose === "portfolio" ? "&group=hills" : ""}`)).days[0]
      .energy_kwh;
  const [healthy, total, trained] = [await energy("plants/east"), await energy("portfolio"), trials()];
  const body = { start: `${tomorrow}T00:00`, cause: "fault", available_pct: 50 };
  const { id } = await get("/v1/plants/east/events", { method: "POST", body });
  await cloud.settle();
  assert.deepEqual([(await lastRun("east")).status, trials()], ["succeeded", trained]);
  assert.ok(Math.abs((await energy("plants/east")) - healthy / 2) < 1e-3);
  assert.ok(Math.abs((await energy("portfolio")) - total + healthy / 2) < 1e-3);
  assert.deepEqual(await answers(), stood);

  await cloud.api(`/v1/plants/east/events/${id}`, { method: "DELETE" });
  await cloud.settle();
  assert.ok(Math.abs((await energy("plants/east")) - healthy) < 1e-3);
  assert.equal((await get(`/v1/portfolio/scores?group=hills&from=${tomorrow}`)).days[0].date, tomorrow);
}
