import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, before } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import { Cloud } from "./cloud.js";
import { openMeteo } from "./open-meteo.js";

// A running cloud and the demo plant, for the test file that imports this.
export const cloud = new Cloud();
export const hebei = join(process.env.MORROW_SHARED ?? "../shared", "plants/hebei-08");
export const demo = join(cloud.folder, "demo");
export const FILES = ["weather.csv", "plant.yaml", "power.csv"];

export const morrow = async (...args) =>
  (await promisify(execFile)("./morrow", args, { env: { ...process.env, MORROW_STORE: join(cloud.folder, "store") } }))
    .stdout;
export const put = async (key, body) =>
  assert.ok((await fetch(`${cloud.url}/morrow/${key}`, { method: "PUT", body })).ok);
export const upload = (name, folder, files = FILES) =>
  Promise.all(files.map((file) => put(`plants/${name}/${file}`, readFileSync(join(folder, file)))));
export const get = async (path, options) => JSON.parse((await cloud.api(path, options)).body);
export const lastRun = async (name) => (await get(`/v1/plants/${name}/runs`)).runs[0];

/** Each comes in a second of its own, since ticks within one second count as one event. */
export async function tick(event) {
  await sleep(1010 - (Date.now() % 1000));
  await cloud.send({ ...JSON.parse(readFileSync(`events/${event}.json`, "utf8")), time: new Date() });
  await cloud.settle();
}

export const trials = () => cloud.lambda.invocations.filter((call) => call.name === "trainTrial").length;

/** The demo plant under another name, with more lines in its plant.yaml. */
export function variant(name, yaml) {
  const folder = join(cloud.folder, name);
  cpSync(demo, folder, { recursive: true });
  writeFileSync(
    join(folder, "plant.yaml"),
    readFileSync(join(demo, "plant.yaml"), "utf8").replace("name: demo", `name: ${name}`) + yaml,
  );
  return folder;
}

export async function assertEqualsCommandLine(name, folder) {
  const run = await lastRun(name);
  assert.equal(run.status, "succeeded", `${run.reason}\n${cloud.lambda.logs.slice(-30).join("\n")}`);
  const served = await get(`/v1/plants/${name}/forecast`);
  const local = JSON.parse(
    await morrow("forecast", folder, "--from", served.days[0].date, "--days", served.days.length, "--format", "json"),
  );
  assert.ok(served.days[0].energy_kwh > 0);
  assert.deepEqual(served.intervals, local.intervals);
}

before(async () => {
  const weather = await openMeteo();
  cloud.closers.push(weather.close);
  await cloud.start({ MORROW_OPEN_METEO_URL: weather.url });
  await morrow("demo", "--out", demo, "--trials", "1");
});
after(async () => {
  await cloud.stop();
  assert.deepEqual(cloud.queue.deadLetters, [], cloud.lambda.logs.slice(-20).join("\n"));
});
