import assert from "node:assert/strict";
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { get } from "node:http";
import { join } from "node:path";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { demo, folder, inked, MARKUP, morrow, numbers, open, serve } from "./browser.test-helper.js";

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
  // The page has tenths of a kWh, and on a day with small losses its axis is fine enough to show that rounding.
  assert.deepEqual(await inked(page, "From the forecast to the meter", [[2, losses.expected_kwh - 0.06]]), [true]);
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

  await past.getByRole("button", { name: "Later" }).click();
  await past.getByRole("status").filter({ hasText: thisWeek }).waitFor();
  assert.equal(await page.getByRole("heading", { name: "Sources" }).count(), 0);
  const [coming] = await Promise.all([page.waitForEvent("download"), page.getByText("The live forecast").click()]);
  assert.ok(readFileSync(await coming.path(), "utf8").includes(`\n${forecast.days[7].date}T12:00`));

  // Tomorrow comes, on which a day has lost its afternoon.
  const week = await (await fetch(`${url}v1/plants/demo/days?to=${forecast.days[1].date}`)).json();
  const gap = week.days[1];
  const morning = week.hours.filter(({ time }) => time.startsWith(gap.date)).slice(0, 12);
  week.hours
    .filter(({ time }) => time.startsWith(gap.date))
    .slice(12)
    .forEach((hour) => (hour.measured_kw = null));
  gap.measured_kwh = null;
  await page.route("**/days", (route) => route.fulfill({ json: week }));
  await past.getByText("Numbers").last().press("Enter");
  await page.evaluate(() => document.dispatchEvent(new Event("visibilitychange")));
  await past.getByRole("status").filter({ hasNotText: thisWeek }).waitFor();
  assert.equal(await page.locator("details[open] table").count(), 3, "open tables stay open");
  assert.ok(
    await past
      .getByText("Numbers")
      .last()
      .evaluate((summary) => summary === document.activeElement),
  );
  const cells = await past.locator("tbody tr").nth(1).locator("td").allInnerTexts();
  assert.equal(cells[2], "–");
  assert.ok(Math.abs(cells[3] - morning.reduce((kwh, hour) => kwh + hour.measured_kw, 0)) < 0.06, `${cells}`);
  assert.ok(await past.getByRole("button", { name: "Later" }).isDisabled());
  await page.unrouteAll({ behavior: "wait" });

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
  await page.route("**/v1/plants?*", (route) =>
    route.fulfill({ json: { plants: [...plants, east], next: null, access: { read_only: false, plants: [] } } }),
  );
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
  assert.equal(await page.locator("[aria-sort]").getAttribute("aria-sort"), "descending");
  assert.ok(await page.getByRole("button", { name: "Tomorrow", exact: true }).isVisible());
  await page.getByRole("button", { name: "Plant", exact: true }).click();
  assert.equal(
    await page.locator("[aria-sort] button").evaluate((head) => getComputedStyle(head, "::after").content),
    '" ▴"',
  );
  await page.getByLabel("Search").fill("p");
  assert.deepEqual((await page.locator(".fleet tbody a").allInnerTexts()).slice(0, 3), ["p0", "p1", "p2"]);
  await page.getByRole("link", { name: "p500" }).scrollIntoViewIfNeeded();
  await sleep(200);
  const place = async () => {
    await page.getByText("1,000 of 1,001 plants").waitFor();
    return [await first(), await page.locator(".fleet").evaluate((table) => [table.scrollTop, scrollY])];
  };
  const before = await place();
  assert.ok(before[1].every((top) => top > 100));
  await page.reload();
  assert.deepEqual(await place(), before);
  await page.route("**/v1/plants/p500/*", async (route) =>
    route.fulfill({ response: await route.fetch({ url: route.request().url().replace("p500", "east") }) }),
  );
  await page.getByRole("link", { name: "p500" }).click();
  await page.getByRole("heading", { name: "p500" }).waitFor();
  await page.goBack();
  assert.deepEqual(await place(), before);
  await page.getByLabel("Search").fill("east");
  await page.getByRole("link", { name: "east" }).click();
  await page.getByRole("heading", { name: "east" }).waitFor();
  assert.deepEqual(faults, []);
});
