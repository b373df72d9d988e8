import { request } from "./api.js";
import { moment } from "./dates.js";
import { amount, card, element, field, number, select, sentence } from "./elements.js";

/** @import { PlantEvent } from "./api.js" */

const MOST_SHOWN = 30;
const WEEK = 7 * 86_400_000;

/** @type {Record<string, string>} */
const CAUSES = {
  maintenance: "Maintenance",
  fault: "Fault",
  grid: "Curtailed by the grid",
  market: "Curtailed for the market",
};

const blank = () => ({ cause: "maintenance", start: "", end: "", unit: "available_pct", value: "" });

/** @type {Map<string, ReturnType<typeof blank>>} What is half typed outlasts each refresh of the page. */
const drafts = new Map();

/**
 * @param {string} name
 * @param {string} timezone
 * @param {PlantEvent[]} events
 */
export function eventsCard(name, timezone, events) {
  const status = element("p", { role: "status", className: "trouble" });
  /** @type {(method: string, path: string, body?: object, done?: () => void) => void} */
  const change = (method, path, body, done) =>
    void request(`plants/${name}/events${path}`, { method, body: JSON.stringify(body) }).then(
      () => {
        done?.();
        status.textContent = "";
        dispatchEvent(new Event("morrow-changed"));
      },
      (error) => (status.textContent = sentence(error.message)),
    );

  /** @param {PlantEvent} event */
  function row(event) {
    const { id, start, end, cause, limit_kw, available_pct, source } = event;
    const underWay = Date.parse(start) < Date.now() && (!end || Date.parse(end) > Date.now());
    const left = limit_kw == null ? `${number(available_pct)} % left` : `at most ${amount(limit_kw, "W")}`;
    const ended = () => ({ start, end: new Date(), cause, limit_kw, available_pct });
    return element(
      "div",
      { className: "controls event" },
      element(
        "span",
        {},
        `${CAUSES[cause]}: ${left} from ${moment(start, timezone)}${end ? ` to ${moment(end, timezone)}` : ", with no end yet"}${source === "file" ? " (in events.csv)" : ""}`,
      ),
      source === "api" && underWay && element("button", { onclick: () => change("POST", "", ended()) }, "End now"),
      source === "api" && element("button", { onclick: () => change("DELETE", `/${id}`) }, "Withdraw"),
    );
  }

  const draft = drafts.get(name) ?? blank();
  drafts.set(name, draft);
  const form = element(
    "form",
    { className: "controls fields" },
    field("Cause", select(Object.entries(CAUSES)), draft, "cause"),
    field("From", element("input", { type: "datetime-local", required: true }), draft, "start"),
    field("Until, if known", element("input", { type: "datetime-local" }), draft, "end"),
    field("Left", element("input", { type: "number", min: "0", step: "any", required: true }), draft, "value"),
    field(
      "Unit",
      select([
        ["available_pct", "% of its power"],
        ["limit_kw", "kW at most"],
      ]),
      draft,
      "unit",
    ),
    element("button", {}, "Declare"),
  );
  form.addEventListener("submit", (submitted) => {
    submitted.preventDefault();
    const { cause, start, end, unit, value } = draft;
    change("POST", "", { cause, start, end, [unit]: Number(value) }, () => Object.assign(draft, blank()));
  });
  const recent = events.filter(({ end }) => !end || Date.parse(end) > Date.now() - WEEK);
  return card(
    {
      title: "Outages and curtailment",
      wide: true,
      caption: `Maintenance and faults lower the forecast, and curtailment caps the schedule. Times are ${timezone}. What is declared after a gate does not change the schedule that stood there.`,
    },
    ...recent.slice(-MOST_SHOWN).map(row),
    recent.length > MOST_SHOWN && element("p", {}, `These are the last ${MOST_SHOWN} of ${number(recent.length)}.`),
    form,
    status,
  );
}
