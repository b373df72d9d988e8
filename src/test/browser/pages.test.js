import assert from "node:assert/strict";
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { get } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { chromium } from "playwright-core";

const MARKUP = "<img src=x onerror=alert(1)>";
const folder = mkdtempSync(join(tmpdir(), "morrow-pages-"));
const demo = join(folder, `<!--<script>${MARKUP}`);
const env = { ...process.env, MORROW_STORE: join(folder, "store") };
const morrow = (...args) => execFileSync("./morrow", args, { env, encoding: "utf8", stdio: "pipe" });
const servers = [];
let browser;

async function serve(...args) {
  const server = spawn("./morrow", ["serve", "--port", "0", ...args], { env, stdio: ["ignore", "pipe", "ignore"] });
  servers.push(server);
  return /http\S+/.exec(await once(server.stdout, "data"))[0];
}

/** A page, with all that went wrong on it or left its own origin. The browser's zone is far from the plant's. */
async function open(url, options) {
  const page = await browser.newPage({ timezoneId: "Pacific/Honolulu", ...options });
  const faults = [];
  page.on("console", (message) => faults.push(message.text()));
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("dialog", (dialog) => faults.push(dialog.message()));
  page.on("request", (request) => request.url().startsWith(url) || faults.push(request.url()));
  page.setDefaultTimeout(90_000);
  await page.goto(url);
  return { page, faults };
}

async function numbers(page, title) {
  const card = page.locator(".card", { has: page.getByRole("heading", { name: title, exact: true }) });
  await card.getByText("Numbers").press("Enter");
  await card.locator("tbody tr").first().waitFor();
  return card
    .locator("tbody tr")
    .evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent)));
}

/** Whether the canvas has solid colour where each point lies. */
const inked = (page, title, points) =>
  page.getByRole("img", { name: title, exact: true }).evaluate(async ({ drawn }, points) => {
    await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
    const { canvas } = drawn.ctx;
    const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d", { willReadFrequently: true });
    copy.drawImage(canvas, 0, 0);
    return points.map(([x, y]) => {
      const { data } = copy.getImageData(drawn.valToPos(x, "x", true) - 1, drawn.valToPos(y, "y", true) - 1, 3, 3);
      return data.some((red, at) => at % 4 === 0 && red > 200 && data[at + 2] < 80 && data[at + 3] > 150);
    });
  }, points);

before(async () => {
  morrow("demo", "--out", demo);
  const executablePath =
    process.env.CHROMIUM ??
    execFileSync("sh", ["-c", "command -v chromium || command -v google-chrome"], { encoding: "utf8" }).trim();
  browser = await chromium.launch({ executablePath, args: ["--disable-background-networking", "--disable-quic"] });
});

after(async () => {
  await browser?.close();
  await Promise.all(servers.map((server) => server.kill() && once(server, "exit")));
  rmSync(folder, { recursive: true });
});

test("a report opens offline, is drawn from the backtest's numbers, and keeps markup as text", async () => {
  const report = join(folder, "report.html");
  writeFileSync(report, readFileSync(join(demo, "report.html")));
  const { page, faults } = await open(`file://${report}`, { offline: true });
  const scores = JSON.parse(readFileSync(join(demo, "scores.json"), "utf8"));
  assert.match(
    await page.locator(".summary").innerText(),
    new RegExp(`usually within ${scores.day_error_pct.toFixed(0)} %`),
  );
  assert.match(await page.locator(".tiles").innerText(), new RegExp(`${scores.nmae_pct.toFixed(2)} % of kWp`));
  // Where the two lines meet, the measured one hides the forecast, so look where they are furthest apart.
  const rows = (await numbers(page, "Forecast against measured")).slice(-24);
  const gaps = rows.map((row) => Math.abs(row[3] - row[2]) || 0);
  const hour = gaps.indexOf(Math.max(...gaps));
  const [time, kw] = readFileSync(join(demo, "forecast.csv"), "utf8")
    .trim()
    .split("\n")
    .at(hour - 24)
    .split(",");
  assert.ok(kw > 0 && Math.abs(rows[hour][2] - kw) < 0.006);
  assert.deepEqual(await inked(page, "Forecast against measured", [[Date.parse(time) / 1000, Number(kw)]]), [true]);
  await page.setViewportSize({ width: 360, height: 700 });
  assert.ok(!(await page.getByText("EMAE").isVisible()));
  await page.getByText("Every metric").click();
  assert.ok(
    await page
      .locator(".card")
      .first()
      .locator(".scroll")
      .evaluateAll((tables) => tables.every((table) => table.scrollWidth <= table.clientWidth)),
    "no score is cut off on a phone",
  );
  assert.equal(await page.locator("canvas").count(), 7);
  assert.ok((await page.locator("footer").innerText()).includes(MARKUP));
  assert.deepEqual(faults, []);
});

test("the page of losses opens offline, and its waterfall reaches the expected energy", async () => {
  const out = join(folder, "losses");
  const losses = JSON.parse(morrow("losses", demo, "--method", "persistence", "--format", "json", "--out", out));
  const { page, faults } = await open(`file://${out}/losses.html`, { offline: true });
  assert.ok(
    (await page.locator(".tiles").innerText()).includes(
      `of ${losses.expected_kwh.toLocaleString("en-US", { maximumFractionDigits: 0 })} kWh expected`,
    ),
  );
  assert.deepEqual(await inked(page, "From the forecast to the meter", [[2, losses.expected_kwh - 0.01]]), [true]);
  assert.deepEqual(faults, []);
});

test("the dashboard shows the API's numbers in the plant's zone, on a phone too, and says why a run failed", async () => {
  const url = await serve(demo);
  // Until the first run is over, the forecast is the one that `demo` made.
  while ((await (await fetch(`${url}v1/plants`)).json()).plants[0]?.last_run?.status !== "succeeded") await sleep(200);
  const { page, faults } = await open(url, { viewport: { width: 375, height: 700 }, colorScheme: "dark" });
  await page.getByRole("heading", { name: "Data" }).waitFor();
  const forecast = await (await fetch(`${url}v1/plants/demo/forecast`)).json();
  const noon = forecast.intervals.find(({ time }) => time.includes("T12:"));
  assert.ok(
    (await numbers(page, "Power")).some((row) => row[0].endsWith("12:00") && Math.abs(row[3] - noon.power_kw) < 0.006),
  );
  const second = Date.parse(noon.time) / 1000;
  assert.deepEqual(
    await inked(page, "Power", [
      [second, noon.power_kw],
      [second + 11 * 3600, noon.power_kw],
    ]),
    [true, false],
  );
  const days = await numbers(page, "Energy by day");
  assert.ok(
    days.length === 8 && days.every((row, day) => Math.abs(row[1] - forecast.days[day].energy_kwh) < 0.06),
    `${days}`,
  );
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), "no sideways scrolling");

  assert.match(await page.locator(".summary").innerText(), /usually within \d+ %/);
  assert.match(await page.locator(".tiles").innerText(), /no readings yet today[^]*Remaining today[^]*peak of/);
  await page.getByText("this is from held-out days").waitFor();
  assert.ok(!(await page.getByText("OMAE").isVisible()));

  const past = page.locator(".card", { hasText: "Past days" });
  const thisWeek = await past.getByRole("status").innerText();
  assert.ok(await past.getByRole("button", { name: "Later" }).isDisabled());
  await past.getByRole("button", { name: "Earlier" }).click();
  await past.getByRole("status").filter({ hasNotText: thisWeek }).waitFor();
  const [download] = await Promise.all([page.waitForEvent("download"), past.getByText("Download").click()]);
  const [, first, last] = /demo-(.*)-to-(.*).csv/.exec(download.suggestedFilename());
  assert.equal(Date.parse(forecast.days[0].date) - Date.parse(last), 7 * 86_400_000);
  assert.equal(
    readFileSync(await download.path(), "utf8"),
    await (await fetch(`${url}v1/plants/demo/days?from=${first}&to=${last}&format=csv`)).text(),
  );

  const midnight = Date.parse(forecast.intervals[0].time);
  const body = JSON.stringify([0, 1].map((minute) => ({ time: new Date(midnight + 60_000 * minute), power_kw: 6 })));
  assert.equal((await fetch(`${url}v1/plants/demo/readings`, { method: "POST", body })).status, 200);
  while ((await (await fetch(`${url}v1/plants/demo/forecast`)).json()).today.produced_kwh < 0.199)
    await page.waitForTimeout(500);
  await page.reload();
  assert.match(await page.locator(".tile").first().innerText(), /Produced so far\s+0.2 kWh/);

  const alert = { id: "a", kind: "store-failing", severity: "alert", text: "the store is full" };
  await page.route("**/v1/plants*", async (route) => {
    const json = await (await route.fetch()).json();
    json.plants[0].notices.push(alert);
    await route.fulfill({ json });
  });
  await page.reload();
  await page.getByText("The store is full").waitFor();
  await page.unrouteAll({ behavior: "wait" });

  mkdirSync(join(demo, "power"));
  writeFileSync(
    join(demo, "power", `${MARKUP}.csv`),
    `time,<b>Power</b> (kW)\n2025-01-01T10:00Z,<script>\n2025-01-01T11:00Z,1\n2025-01-01T12:00Z,1\n`,
  );
  while ((await (await fetch(`${url}v1/plants`)).json()).plants[0].last_run.status !== "failed")
    await page.waitForTimeout(200);
  await page.reload();
  const failure = await page.locator(".notice.trouble").innerText();
  for (const text of [`${MARKUP}.csv, line 2`, "'<script>'", "<b>Power</b>", "last good forecast"])
    assert.ok(failure.includes(text), failure);
  assert.equal(await page.locator("canvas").count(), 6);
  assert.deepEqual(faults, []);

  const rebound = await new Promise((resolve) =>
    get(`${url}v1/plants`, { headers: { host: "elsewhere.example" } }, resolve),
  );
  assert.equal(rebound.resume().statusCode, 401, "a page of another name gets nothing from loopback");
});

test("an operator sees the total, and finds the weak plant among 1,000 on a phone", async () => {
  const fleet = join(folder, "fleet");
  for (const name of ["east", "west"]) {
    mkdirSync(join(fleet, name), { recursive: true });
    for (const file of ["power.csv", "weather.csv"]) copyFileSync(join(demo, file), join(fleet, name, file));
    writeFileSync(
      join(fleet, name, "plant.yaml"),
      readFileSync(join(demo, "plant.yaml"), "utf8").replace("name: demo", `name: ${name}`) +
        "group: hills\nmodel: {trials: 1}\n",
    );
  }
  const url = await serve(fleet);
  const list = async () => (await (await fetch(`${url}v1/plants`)).json()).plants;
  while (!(await list()).every((plant) => plant.last_run?.status === "succeeded")) await sleep(200);
  const { page, faults } = await open(url, { viewport: { width: 375, height: 700 } });
  const [east] = await list();
  assert.ok(Math.abs((await numbers(page, "Energy by day"))[1][1] - 2 * east.days[1].energy_kwh) < 0.1);

  const saved = async (button) => {
    const [file] = await Promise.all([
      page.waitForEvent("download"),
      page.getByRole("button", { name: button }).click(),
    ]);
    return readFileSync(await file.path(), "utf8");
  };
  assert.match(await saved("The live total"), /^time,power_kw,p10,p90\n/);
  await page.getByLabel("Cost when short").fill("60");
  await page.getByLabel("Cost when long").fill("20");
  assert.equal(
    await saved("Tomorrow's schedule"),
    await (await fetch(`${url}v1/portfolio/schedule?quantile=25&format=csv`)).text(),
  );

  await page.getByRole("link", { name: "west" }).click();
  const tomorrow = async () => Number((await numbers(page, "Energy by day"))[1][1]);
  await page.getByLabel("From", { exact: true }).fill(`${east.days[1].date}T00:00`);
  await page.getByLabel("Left").fill("50");
  await page.getByRole("button", { name: "Declare" }).click();
  await page.getByText("Maintenance: 50 % left").waitFor();
  assert.ok(Math.abs((await tomorrow()) - east.days[1].energy_kwh / 2) < 0.1);
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
  await page.getByRole("button", { name: "Withdraw" }).click();
  await page.getByText("Maintenance: 50 % left").waitFor({ state: "detached" });
  await page.getByRole("link", { name: "All plants" }).click();

  const plants = Array.from({ length: 1000 }, (_, i) => ({
    ...east,
    name: `p${i}`,
    alerts: i === 700 ? [MARKUP] : [],
    yesterday: {
      expected_kwh: 20_000,
      measured_kwh: i === 400 ? 10_000 : 20_000 + i,
      expected_in_light_kwh: i === 900 ? 25_000 : null,
    },
    lost_kwh: i === 800 || i === 900 ? i : null,
  }));
  await page.route("**/v1/plants?*", (route) => route.fulfill({ json: { plants: [...plants, east], next: null } }));
  await page.reload();
  await page.getByText("1,001 of 1,001 plants").waitFor();
  const first = async () => (await page.locator(".fleet tbody a").allInnerTexts()).slice(0, 2);
  assert.deepEqual(await first(), ["p700", "p400"]);
  await page.getByRole("button", { name: "Yesterday" }).click();
  assert.deepEqual(await first(), ["p400", "p900"]);
  assert.match(await page.locator(".fleet tbody tr").first().textContent(), /10 MWh20 MWh~50 %/);
  await page.getByRole("button", { name: "Lost" }).click();
  assert.deepEqual(await first(), ["p900", "p800"]);
  assert.match(await page.locator(".fleet tbody tr").first().textContent(), /25 MWh84 %900 kWh/);
  assert.ok(await page.locator(".fleet").evaluate((table) => table.scrollWidth <= table.clientWidth));
  await page.getByLabel("Search").fill("east");
  await page.getByRole("link", { name: "east" }).click();
  await page.getByRole("heading", { name: "east" }).waitFor();
  assert.deepEqual(faults, []);
});

test("a wrong token and an empty store each say what to do", async () => {
  const empty = join(folder, "empty");
  mkdirSync(empty);
  const refused = spawnSync("./morrow", ["serve", empty, "--host", "0.0.0.0"], {
    env,
    encoding: "utf8",
    timeout: 60_000,
  });
  assert.equal(refused.status, 2);
  assert.match(refused.stderr, /needs a token/);
  const token = morrow("token", "create", "me").trim();
  const { page, faults } = await open(await serve(empty, "--require-token"));
  await page.getByLabel("Token").fill("wrong");
  await page.keyboard.press("Enter");
  await page.getByText("That token was not accepted").waitFor();
  await page.getByText("morrow token create").waitFor();
  await page.getByLabel("Token").fill(token);
  await page.keyboard.press("Enter");
  await page.getByText("morrow serve FOLDER").waitFor();
  const kept = () => page.evaluate(() => [sessionStorage.length, localStorage.length]);
  assert.deepEqual(await kept(), [1, 0]);
  await page.getByRole("button", { name: "Sign out" }).click();
  await page.getByLabel("Stay signed in").check();
  assert.deepEqual(await kept(), [0, 0]);
  await page.getByLabel("Token").fill(token);
  await page.keyboard.press("Enter");
  await page.getByText("morrow serve FOLDER").waitFor();
  assert.deepEqual(await kept(), [0, 1]);
  assert.deepEqual(
    faults.filter((fault) => !fault.includes("401")),
    [],
  );
});
