import { download } from "./api.js";
import { plusDays, todayIn } from "./dates.js";
import { card, element, field, select, sentence } from "./elements.js";

/** What the operator has chosen outlasts each refresh of the page. */
const chosen = { step: "1h", short_cost: "", long_cost: "", fallback: "false" };

/** @type {Record<string, string>} */
const CAVEATS = {
  "not-final": "Its gate is yet to come, so it may still change.",
  "fallback-used": "The fallback stands in where the last column names a plant.",
  "made-after-gate": "Some of it was made after the gate.",
  "weather-old": "It rests on old weather.",
  "run-failed": "A plant's runs had stopped, so its last good forecast counts.",
};

/**
 * @param {string} route of a plant, or `portfolio`
 * @param {string} name for the files
 * @param {string} timezone
 * @param {string} [group]
 */
export function bidCard(route, name, timezone, group = "") {
  const status = element("p", { role: "status", className: "lines" });
  const tomorrow = plusDays(todayIn(timezone), 1);
  /** @type {(part: string, query: Record<string, string>, file: string) => Promise<void>} */
  const save = (part, query, file) => {
    const given = Object.entries({ ...query, group, format: "csv" }).filter(([, value]) => value);
    return download(`${route}/${part}?${new URLSearchParams(given)}`, file).then(
      (headers) => {
        const kinds = (headers.get("morrow-notices") ?? "").split(", ");
        status.textContent = [`Saved ${file}.`, ...kinds.flatMap((kind) => CAVEATS[kind] ?? [])].join(" ");
      },
      (error) => void (status.textContent = sentence(error.message)),
    );
  };
  const cost = { type: "number", min: "0", step: "any" };
  return card(
    {
      title: "Bid and download",
      wide: true,
      caption:
        "The schedule is deliverable energy as at the gate. Give what a MWh costs when you are short and when you are long, and it bids the quantile that costs least.",
    },
    element(
      "div",
      { className: "controls fields" },
      field("Step", select(["15m", "30m", "1h"].map((step) => [step, step])), chosen, "step"),
      field("Cost when short", element("input", cost), chosen, "short_cost"),
      field("Cost when long", element("input", cost), chosen, "long_cost"),
      field(
        "Without a forecast",
        select([
          ["false", "Refuse"],
          ["true", "Use the fallback"],
        ]),
        chosen,
        "fallback",
      ),
    ),
    element(
      "div",
      { className: "controls" },
      element(
        "button",
        { onclick: () => save("schedule", { ...chosen, from: tomorrow }, `${name}-schedule-${tomorrow}.csv`) },
        "Tomorrow's schedule",
      ),
      element(
        "button",
        { onclick: () => save("forecast", { step: chosen.step, quantiles: "10,90" }, `${name}-forecast.csv`) },
        route === "portfolio" ? "The live total" : "The live forecast",
      ),
    ),
    status,
  );
}
