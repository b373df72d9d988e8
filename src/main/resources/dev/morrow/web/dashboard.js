import { get, TOKEN } from "./api.js";
import { element, number } from "./elements.js";
import { notice, plantView } from "./plant.js";

/** @typedef {{ name: string, timezone: string | null, days: import("./api.js").Day[], scored: boolean, last_run: import("./api.js").Run | null }} Entry */

const main = /** @type {HTMLElement} */ (document.querySelector("main"));
let shown = "";
let turn = 0;

/** @returns {Promise<Entry[]>} */
async function plants(after = "") {
  const page = await get(`plants${after && `?after=${after}`}`);
  return page.next ? [...page.plants, ...(await plants(page.next))] : page.plants;
}

function tokenForm() {
  const input = element("input", { type: "password", required: true, ariaLabel: "Token", autocomplete: "off" });
  const title = localStorage.getItem(TOKEN) ? "That token was not accepted" : "This server needs a token";
  const form = document.createElement("form");
  form.append(input, element("button", {}, "Show my plants"));
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    localStorage.setItem(TOKEN, input.value.replace(/[^\x21-\x7e]/g, "") || "?");
    refresh();
  });
  return notice(
    title,
    [
      "Make one with: morrow token create NAME. On AWS, terraform output -raw admin_token gives the first. It is kept in this browser.",
    ],
    form,
  );
}

/**
 * @param {Entry[]} entries
 * @param {Entry} chosen
 */
function glance(entries, chosen) {
  return element(
    "nav",
    { ariaLabel: "Plants" },
    ...entries.map((entry) => {
      const tomorrow = new Date(Date.now() + 86_400_000).toLocaleDateString("sv-SE", {
        timeZone: entry.timezone ?? "UTC",
      });
      const day = entry.days.find(({ date }) => date === tomorrow);
      const failed = entry.last_run?.status === "failed";
      return element(
        "a",
        { href: `#${entry.name}`, ariaCurrent: entry === chosen ? "page" : null },
        element("strong", {}, entry.name),
        element("span", {}, day ? `Tomorrow ${number(day.energy_kwh)} kWh` : "No forecast for tomorrow"),
        failed && element("span", { className: "trouble" }, "Last run failed"),
      );
    }),
  );
}

/** What to show, and a key that changes whenever that does. */
async function load() {
  const entries = await plants();
  const chosen = entries.find((entry) => `#${entry.name}` === location.hash) ?? entries[0];
  if (!chosen) {
    const advice = [
      "On your own machine, start the server with a plant folder: morrow serve FOLDER. To get one to try, run: morrow demo.",
      "On AWS, copy a plant folder to plants/NAME/ in the bucket.",
    ];
    return { key: "empty", render: () => [notice("No plants yet", advice)] };
  }
  /** @param {string} part */
  const ask = (part) =>
    (part === "scores" ? !chosen.scored : chosen.days.length === 0)
      ? null
      : get(`plants/${chosen.name}/${part}`).catch((error) =>
          [404, 409].includes(error.status) ? null : Promise.reject(error),
        );
  const [forecast, scores, model, past] = await Promise.all(["forecast", "scores", "model", "days"].map(ask));
  return {
    key: JSON.stringify([entries, chosen.name, scores?.updated_at, forecast?.today, forecast?.warnings, past?.hours]),
    render: () => [
      ...(entries.length > 1 ? [glance(entries, chosen)] : []),
      ...plantView(chosen.name, chosen.last_run, forecast, scores, model, past),
    ],
  };
}

/** Leaves the page alone while nothing has changed, so that focus and zoom are kept. */
async function refresh() {
  const ours = ++turn;
  const { key, render } = await load().catch((error) =>
    error.status === 401
      ? { key: `token ${localStorage.getItem(TOKEN)}`, render: () => [tokenForm()] }
      : {
          key: error.message,
          render: () => [
            notice("Morrow cannot be reached", [
              error.message,
              "Check that the server is running. This page keeps trying.",
            ]),
          ],
        },
  );
  if (ours !== turn || key === shown) return;
  shown = key;
  main.replaceChildren(...render());
}

addEventListener("hashchange", () => refresh().then(() => main.querySelector("h1")?.focus({ preventScroll: true })));
for (;;) {
  if (!document.hidden || !shown) await refresh();
  await new Promise((resolve) => setTimeout(resolve, /"running"|"last_run":null/.test(shown) ? 3000 : 60_000));
}
