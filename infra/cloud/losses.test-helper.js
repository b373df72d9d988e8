import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

import { cloud, FILES, get, lastRun, upload, variant } from "./setup.test-helper.js";

// It is one of the tests of runs.test.js, where its calls count toward the grants that are used.
export async function aTripBesideItsSensor() {
  const folder = variant("tripped", "model: {trials: 1}\n");
  const rows = (name) =>
    readFileSync(`${folder}/${name}.csv`, "utf8")
      .trim()
      .split("\n")
      .map((row) => row.split(","));
  await upload("tripped", folder, FILES);
  await cloud.settle();
  assert.equal((await cloud.api("/v1/plants/tripped/losses")).statusCode, 409);

  const [[header, ...light], power] = [rows("measured"), rows("power").slice(-10 * 96)];
  const post = (body) => get("/v1/plants/tripped/readings", { method: "POST", body });
  await post(light.slice(-50 * 96).map((row) => ({ time: row[0], ghi: Number(row[header.indexOf("ghi")]) })));
  await post(power.map(([time, kw]) => ({ time, power_kw: kw / 2 })));
  await cloud.settle();
  assert.equal((await lastRun("tripped")).status, "succeeded");

  const lost = power.reduce((sum, [, kw]) => sum + kw / 2 / 4, 0);
  const { notices } = await get("/v1/plants/tripped/forecast");
  assert.ok(
    notices.some(({ kind }) => kind === "underperforming"),
    JSON.stringify(notices),
  );
  for (const whose of ["plants/tripped", "portfolio"]) {
    const {
      incidents,
      lost_kwh,
      plants = [{ plant: "tripped", lost_kwh }],
    } = await get(`/v1/${whose}/losses?to=${power.at(-1)[0].slice(0, 10)}`);
    assert.ok(
      incidents.some(({ plant, until }) => plant === "tripped" && until === null),
      JSON.stringify(incidents),
    );
    // In winter, its first days may pass for snow.
    const { fault, snow } = plants.find(({ plant }) => plant === "tripped").lost_kwh;
    assert.ok(Math.abs((fault + snow) / lost - 1) < 0.2, `${fault} + ${snow}, ${lost}`);
  }
}
