import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before } from "node:test";
import { chromium } from "playwright-core";
import { openMeteo } from "../../../infra/cloud/open-meteo.js";

// A browser, the demo plant and a way to serve, for the test file that imports this.
export const MARKUP = "<img src=x onerror=alert(1)>";
export const folder = mkdtempSync(join(tmpdir(), "morrow-pages-"));
export const demo = join(folder, `<!--<script>${MARKUP}`);
/** MORROW_BINARY runs the same tests on the native binary, or on the launcher of an unpacked archive. */
const MORROW = process.env.MORROW_BINARY ?? "./morrow";
const weather = await openMeteo();
const env = { ...process.env, MORROW_STORE: join(folder, "store"), MORROW_OPEN_METEO_URL: weather.url };
export const morrow = (...args) => execFileSync(MORROW, args, { env, encoding: "utf8", stdio: "pipe" });
const servers = [];
let browser;

/** Its address, and its log so far. */
export async function serveWithLog(...args) {
  const server = spawn(MORROW, ["serve", "--port", "0", ...args], { env, stdio: ["ignore", "pipe", "pipe"] });
  servers.push(server);
  let log = "";
  server.stderr.on("data", (text) => (log += text));
  return { url: /http\S+/.exec(await once(server.stdout, "data"))[0], log: () => log };
}

export const serve = async (...args) => (await serveWithLog(...args)).url;

export const fitsTheScreen = (page) => page.evaluate(() => document.documentElement.scrollWidth <= innerWidth);

/** A page, with all that went wrong on it or left its own origin. The browser's zone is far from the plant's. */
export async function open(url, options) {
  const page = await browser.newPage({ timezoneId: "Pacific/Honolulu", ...options });
  const faults = [];
  page.on("console", (message) => faults.push(message.text()));
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("dialog", (dialog) => faults.push(dialog.message()));
  page.on("request", (request) => request.url().startsWith(url.split("#")[0]) || faults.push(request.url()));
  page.setDefaultTimeout(90_000);
  await page.goto(url);
  return { page, faults };
}

export async function numbers(page, title) {
  const card = page.locator(".card", { has: page.getByRole("heading", { name: title, exact: true }) });
  await card.getByText("Numbers").press("Enter");
  await card.locator("tbody tr").first().waitFor();
  return card
    .locator("tbody tr")
    .evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent)));
}

/** Whether the canvas has solid colour where each point lies. */
export const inked = (page, title, points) =>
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
  weather.close();
  rmSync(folder, { recursive: true });
});
