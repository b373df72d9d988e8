import { get } from "./api.js";
import { element } from "./elements.js";
import { fleetView } from "./fleet.js";
import { notice, plantView } from "./plant.js";
import { forgetToken, savedToken, saveToken } from "./token.js";

/** @import { Entry } from "./api.js" */

const main = /** @type {HTMLElement} */ (document.querySelector("main"));
const signOut = element("button", { hidden: true }, "Sign out");
let shown = "";
let turn = 0;
/** Whether the plant that is shown is about to have something new. */
let awaited = false;

/** @returns {Promise<Entry[]>} */
async function plants(after = "") {
  const page = await get(`plants?limit=1000${after && `&after=${after}`}`);
  return page.next ? [...page.plants, ...(await plants(page.next))] : page.plants;
}

function tokenForm() {
  const input = element("input", { type: "password", required: true, ariaLabel: "Token", autocomplete: "off" });
  const title = savedToken() ? "That token was not accepted" : "This server needs a token";
  const form = document.createElement("form");
  const remember = element("input", { type: "checkbox" });
  form.append(
    input,
    element("button", {}, "Show my plants"),
    element("label", {}, remember, "Stay signed in on this device"),
  );
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    saveToken(input.value.replace(/[^\x21-\x7e]/g, "") || "?", remember.checked);
    refresh();
  });
  return notice(
    title,
    [
      "Make one with: morrow token create NAME. On AWS, terraform output -raw admin_token gives the first. It is forgotten when this tab is closed, unless you stay signed in.",
    ],
    form,
  );
}

/** @param {string} path */
const ifThere = (path) =>
  get(path).catch((error) => ([404, 409].includes(error.status) ? null : Promise.reject(error)));

/** @param {Entry[]} entries */
async function fleet(entries) {
  const group = entries.find((entry) => `#group=${entry.group}` === location.hash)?.group ?? "";
  const any = entries.some(({ days }) => days.length > 0);
  const total = any ? await ifThere(`portfolio/forecast${group && `?group=${group}`}`) : null;
  return { key: JSON.stringify([entries, group, total]), render: () => fleetView(entries, group, total) };
}

/** What to show, and a key that changes whenever that does. */
async function load() {
  const entries = await plants();
  const chosen =
    entries.find((entry) => `#${entry.name}` === location.hash) ?? (entries.length === 1 ? entries[0] : null);
  awaited = chosen ? chosen.last_run?.status === "running" || (!chosen.last_run && chosen.days.length === 0) : false;
  if (!chosen && entries.length > 0) return fleet(entries);
  if (!chosen) {
    const advice = [
      "On your own machine, start the server with a plant folder: morrow serve FOLDER. To get one to try, run: morrow demo.",
      "On AWS, copy a plant folder to plants/NAME/ in the bucket.",
    ];
    return { key: "empty", render: () => [notice("No plants yet", advice)] };
  }
  /** @param {string} part */
  const ask = (part) =>
    (part === "scores" ? !chosen.scored : chosen.days.length === 0) ? null : ifThere(`plants/${chosen.name}/${part}`);
  const [forecast, scores, model, past, declared] = await Promise.all([
    ...["forecast", "scores", "model", "days"].map(ask),
    // A damaged log has an alert of its own, and must not take the page with it.
    ask("events")?.catch(() => null),
  ]);
  return {
    key: JSON.stringify([
      chosen,
      entries.length > 1,
      scores?.updated_at,
      forecast?.today,
      forecast?.warnings,
      past?.hours,
      declared,
    ]),
    render: () => [
      ...(entries.length > 1 ? [element("nav", {}, element("a", { href: "#" }, "All plants"))] : []),
      ...plantView(chosen, forecast, scores, model, past, declared?.events ?? null),
    ],
  };
}

/** Leaves the page alone while nothing has changed, so that focus and zoom are kept. */
async function refresh() {
  const ours = ++turn;
  const { key, render } = await load().catch((error) =>
    error.status === 401
      ? { key: `token ${savedToken()}`, render: () => [tokenForm()] }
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
  signOut.hidden = !savedToken();
  if (ours !== turn || key === shown) return;
  shown = key;
  const [focused, scrolled] = [document.activeElement?.id, document.getElementById("plants")?.scrollTop];
  main.replaceChildren(...render());
  document.getElementById(focused ?? "")?.focus({ preventScroll: true });
  document.getElementById("plants")?.scrollTo(0, scrolled ?? 0);
}

signOut.addEventListener("click", () => {
  forgetToken();
  refresh();
});
addEventListener("morrow-changed", refresh);
document.querySelector("header")?.append(signOut);
addEventListener("hashchange", () => refresh().then(() => main.querySelector("h1")?.focus()));
// While a run is awaited it asks soon, and then ever more rarely, since that run may never come.
for (let quick = 0; ; quick = awaited ? quick + 1 : 0) {
  if (!document.hidden || !shown) await refresh();
  await new Promise((resolve) => setTimeout(resolve, awaited ? Math.min(60_000, 3000 * 1.1 ** quick) : 60_000));
}
