import assert from "node:assert/strict";
import { appendFileSync, existsSync, mkdirSync, readFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { listen } from "../../../infra/cloud/http.js";
import { demo, fitsTheScreen, folder, MARKUP, numbers, open, serveWithLog } from "./browser.test-helper.js";

const PHONE = { width: 360, height: 700 };

/** An empty Morrow, with a store of its own. */
async function empty(name, ...args) {
  const plants = join(folder, name);
  mkdirSync(plants);
  return { plants, ...(await serveWithLog(plants, "--store", join(folder, `${name}-store`), ...args)) };
}

/** The same server below a path, as a proxy has it. */
async function below(url, t) {
  const proxy = await listen(({ url: path, method, headers }, body, response) => {
    if (!path.startsWith("/solar/morrow/")) return response.writeHead(404).end();
    const onward = request(url + path.slice("/solar/morrow/".length), { method, headers }, (answer) =>
      answer.pipe(response.writeHead(answer.statusCode, answer.headers)),
    );
    onward.on("error", () => response.destroy()).end(body);
  });
  t.after(proxy.close);
  return `${proxy.url}/solar/morrow/`;
}

const press = (page, name) => page.getByRole("button", { name, exact: true }).click();

/** With MORROW_PICTURES set to a folder, each screen is saved there. */
async function looksRight(page, name) {
  await sleep(200);
  assert.ok(await fitsTheScreen(page), `${name} needs no sideways scrolling`);
  if (process.env.MORROW_PICTURES)
    await page.screenshot({ path: join(process.env.MORROW_PICTURES, `${name}.png`), fullPage: true });
}

test("from a link in the log and an export to a forecast, in five screens, on a phone and behind a proxy", async (t) => {
  const server = await empty("phone", "--require-token");
  while (!server.log().includes("#/invitation/")) await sleep(100);
  const url = await below(server.url, t);
  const link = url + /#\/invitation\/\w+/.exec(server.log())[0];
  const { page, faults } = await open(link, { viewport: PHONE });
  await page.evaluate(() => {
    const screens = (globalThis.screens = new Set());
    const note = () => document.querySelectorAll("h1").forEach((title) => screens.add(title.textContent));
    new MutationObserver(note).observe(document.body, { childList: true, subtree: true });
    note();
  });
  const token = await page.getByLabel("New token").inputValue();

  await page.getByLabel("Town, postcode or coordinates").fill("Atlantis");
  await page.keyboard.press("Enter");
  await page.getByText("No such place").waitFor();
  await page.getByLabel("Town, postcode or coordinates").fill("Milan");
  await press(page, "Find");
  await page.getByLabel("Milan, Lombardy, Italy").waitFor();
  assert.equal(await page.getByLabel("Time zone").inputValue(), "Europe/Rome");
  await page.getByLabel("Name").fill("Barn Roof");
  await looksRight(page, "1-place");
  await press(page, "Next");

  const rows = readFileSync(join(demo, "power.csv"), "utf8")
    .trim()
    .split("\n")
    .slice(1)
    .map((row) => row.split(","));
  const csv = ["Date;PV production", ...rows.map(([time, kw]) => `${time};${Math.round(1000 * kw)}`)].join("\n");
  const dataTransfer = await page.evaluateHandle(
    ([text, name]) => {
      const dropped = new DataTransfer();
      dropped.items.add(new File([text], name));
      return dropped;
    },
    [csv, `${MARKUP}.csv`],
  );
  await page.getByText("Drop exports here").dispatchEvent("drop", { dataTransfer });
  await page.getByText("does not say its unit").waitFor();
  await looksRight(page, "2-question");
  await page.getByRole("radio", { name: "W", exact: true }).check();
  await press(page, "Read it so");
  const total = Number((await page.locator(".tile strong").first().innerText()).replace(/[^\d.]/g, ""));
  assert.ok(Math.abs(total - rows.reduce((kwh, [, kw]) => kwh + kw / 4, 0)) < 0.5, `${total} kWh`);
  assert.equal(await page.locator("canvas").count(), 2);
  await looksRight(page, "2-history");
  await press(page, "Next");

  const declared = Number(/kwp: (\S+)/.exec(readFileSync(join(demo, "plant.yaml"), "utf8"))[1]);
  assert.ok(Math.abs((await page.getByLabel("Size, kWp").inputValue()) / declared - 1) < 0.25);
  await page.getByLabel("Size, kWp").fill("9900");
  await press(page, "Create the plant");
  await page.getByText("correct kwp").waitFor();
  assert.ok(!existsSync(join(server.plants, "barn-roof/plant.yaml")), "a refusal leaves no half-made plant");
  await page.getByLabel("Size, kWp").fill("9,9");
  await looksRight(page, "3-modules");
  await press(page, "Create the plant");
  await page.getByText("The plant is saved").waitFor();
  await looksRight(page, "4-progress");

  await page.getByRole("heading", { name: "barn-roof" }).waitFor();
  assert.ok((await numbers(page, "Energy by day"))[1][1] > 0);
  await page.getByText("this is from held-out days").waitFor();
  await looksRight(page, "5-forecast");
  assert.equal(await page.evaluate(() => globalThis.screens.size), 5);
  assert.match(
    readFileSync(join(server.plants, "barn-roof/plant.yaml"), "utf8"),
    /^name: barn-roof\n[^]*\n {2}- kwp: 9.9\n[^]*unit: W\n/,
  );
  assert.deepEqual(
    faults.filter((fault) => !fault.includes("400")),
    [],
  );

  const second = await open(link);
  await second.page.getByText("That link did not work").waitFor();
  await second.page.getByLabel("Token").fill(token);
  await second.page.keyboard.press("Enter");
  await second.page.getByRole("heading", { name: "barn-roof" }).waitFor();
});

test("a plant starts with no history at the browser's place, is edited with its comments kept, and is removed", async () => {
  const { url, plants } = await empty("desk");
  const { page, faults } = await open(url, {
    geolocation: { latitude: 41.9, longitude: 12.5 },
    permissions: ["geolocation"],
    timezoneId: "Europe/Rome",
  });
  await page.getByLabel("Town, postcode or coordinates").fill("48,14 11,58");
  await press(page, "Find");
  await page.getByLabel("48.14° N, 11.58° E").waitFor();
  await press(page, "Use my location");
  await page.getByLabel("41.9° N, 12.5° E").waitFor();
  await looksRight(page, "desk-place");
  await press(page, "Next");
  await page
    .locator("[type=file]")
    .setInputFiles({ name: "page.csv", mimeType: "text/csv", buffer: Buffer.from("<html>") });
  await page.getByText("this is not a table").waitFor();
  await press(page, "Remove");
  await press(page, "Start without history");
  await page.getByLabel("Size, kWp").fill("5");
  await press(page, "Create the plant");
  await page.getByRole("heading", { name: "Energy by day" }).waitFor();
  await looksRight(page, "desk-forecast");
  const tomorrow = Number((await numbers(page, "Energy by day"))[1][1]);

  const yaml = join(plants, "my-plant/plant.yaml");
  appendFileSync(yaml, "model: {trials: 1}   # quick\n");
  await page.getByRole("link", { name: "Settings" }).click();
  await press(page, "Add a roof");
  for (const label of ["Size, kWp", "Tilt, °", "Azimuth, °"])
    await page
      .getByLabel(label)
      .last()
      .fill(await page.getByLabel(label).first().inputValue());
  await press(page, "Save");
  await page.getByText("Saved.").waitFor();
  assert.match(readFileSync(yaml, "utf8"), /- kwp: 5\n[^]*- kwp: 5\n[^]*model: {trials: 1} {3}# quick\n$/);
  while (
    Math.abs((await (await fetch(`${url}v1/plants/my-plant/forecast`)).json()).days[1].energy_kwh - 2 * tomorrow) > 0.1
  )
    await sleep(200);
  await page.locator("[type=file]").setInputFiles(join(demo, "power.csv"));
  await page.getByText(/power\/upload-.*power.csv/).waitFor();
  await looksRight(page, "desk-settings");
  await page.setViewportSize(PHONE);
  await press(page, "Remove the plant");
  await looksRight(page, "phone-settings");
  await press(page, "Yes, remove the plant");
  await page.getByRole("heading", { name: "Where is your plant?" }).waitFor();
  assert.ok(!existsSync(yaml) && existsSync(join(plants, "my-plant/.removed")));
  assert.deepEqual(
    faults.filter((fault) => !fault.includes("400")),
    [],
  );
});
