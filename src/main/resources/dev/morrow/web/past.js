import { download, get } from "./api.js";
import { plot } from "./charts.js";
import { dayName, plusDays, second } from "./dates.js";
import { card, element, number, sentence, table } from "./elements.js";
import { redraw } from "./view.js";

/** @import { DayEnergy, Model, PastDays, Scores } from "./api.js" */

/** @type {Map<string, PastDays>} The week shown of each plant that has been paged back, so that a refresh does not lose the place. */
const places = new Map();

/** @type {(style: "bars" | "dash", values: (number | null)[]) => import("./charts.js").Series[]} None without observed light. */
const expected = (style, values) =>
  values.some((value) => value != null) ? [{ name: "Expected", style, tone: "plum", values }] : [];

/** @type {(days: DayEnergy[], hours: PastDays["hours"]) => import("./charts.js").Series[]} So that a gap does not pass for no output. */
function incomplete(days, hours) {
  /** @param {string} date */
  const known = (date) =>
    hours.reduce((kwh, hour) => kwh + (hour.time.startsWith(date) ? (hour.measured_kw ?? 0) : 0), 0);
  const values = days.map((day) => (day.measured_kwh == null ? known(day.date) : null));
  return values.some((value) => value != null)
    ? [{ name: "Readings missing (?), at least", style: "part", tone: "sky", values }]
    : [];
}

/** @type {(title: string, days: DayEnergy[], hours?: PastDays["hours"]) => HTMLElement} */
const energyBars = (title, days, hours = []) =>
  plot({
    title,
    x: [...days.keys()],
    xUnit: "",
    labels: days.map(({ date }) => dayName(date)),
    unit: "kWh",
    series: [
      { name: "Forecast", style: "bars", tone: "sun", values: days.map((day) => day.forecast_kwh) },
      { name: "Measured", style: "bars", tone: "sky", values: days.map((day) => day.measured_kwh) },
      ...incomplete(days, hours),
      ...expected(
        "bars",
        days.map((day) => day.expected_kwh ?? null),
      ),
    ],
  });

/** @param {PastDays} past */
function charts({ hours, days, timezone }) {
  if (hours.every((hour) => hour.forecast_kw == null && hour.measured_kw == null))
    return [element("p", {}, "There are no forecasts and no readings for these days.")];
  return [
    plot({
      title: "Past power",
      x: hours.map(({ time }) => second(time)),
      xUnit: "",
      zone: timezone,
      unit: "kW",
      series: [
        {
          name: "p10 to p90",
          style: "band",
          tone: "sun",
          low: hours.map((hour) => hour.p10),
          high: hours.map((hour) => hour.p90),
        },
        { name: "Forecast", style: "line", tone: "sun", values: hours.map((hour) => hour.forecast_kw) },
        { name: "Measured", style: "line", tone: "sky", values: hours.map((hour) => hour.measured_kw) },
        ...expected(
          "dash",
          hours.map((hour) => hour.expected_kw),
        ),
      ],
    }),
    energyBars("Past energy", days, hours),
  ];
}

/**
 * A week of day-ahead forecasts beside what was measured, with buttons to page and to download.
 * @param {string} name
 * @param {PastDays} latest
 */
export function pastDays(name, latest) {
  const content = element("div", {});
  const span = element("span", { role: "status" });
  let shown = latest;
  const range = () => [shown.days[0].date, shown.days[shown.days.length - 1].date];
  /** @param {Error} error */
  const fail = (error) => content.replaceChildren(element("p", {}, error.message));
  /** @param {PastDays} past */
  const show = (past) => {
    shown = past;
    const [first, last] = range();
    span.textContent = `${dayName(first)} to ${dayName(last, { dateStyle: "medium" })}`;
    later.disabled = past === latest;
    if (past === latest) places.delete(name);
    else places.set(name, past);
    redraw(content, charts(past));
  };
  let wanted = "";
  /** @param {string} last */
  const go = (last) => {
    wanted = last;
    if (last >= latest.days[latest.days.length - 1].date) show(latest);
    else
      get(`plants/${name}/days?to=${last}`).then((past) => wanted === last && content.isConnected && show(past), fail);
  };
  const save = () => {
    const [first, last] = range();
    return download(`plants/${name}/days?from=${first}&to=${last}&format=csv`, `${name}-${first}-to-${last}.csv`);
  };
  const earlier = element("button", { onclick: () => go(plusDays(range()[1], -7)) }, "Earlier");
  const later = element("button", { onclick: () => go(plusDays(range()[1], 7)) }, "Later");
  show(places.get(name) ?? latest);
  if (places.has(name)) go(range()[1]);
  return card(
    {
      title: "Past days",
      wide: true,
      caption:
        "Each day's forecast as it stood the day before, beside what was measured." +
        (latest.hours.some((hour) => hour.expected_kw != null)
          ? " Expected is what the healthy plant would have made in the light that really fell."
          : ""),
    },
    element(
      "div",
      { className: "controls" },
      earlier,
      later,
      element("button", { onclick: () => save().catch(fail) }, "Download"),
      span,
    ),
    content,
  );
}

/**
 * How far to trust the forecast: by those that were issued, or until there are enough, by the model's held-out days.
 * @param {Scores | null} scores
 * @param {Model | null} model
 */
export function trust(scores, model) {
  if (scores?.day_error_pct != null)
    return {
      dayError: scores.day_error_pct,
      basis: `Judged by the forecasts of the 30 days up to ${dayName(scores.to, { dateStyle: "medium" })}.`,
      hourError: scores.wmae_pct,
      days: scores.days,
    };
  if (model?.held_out_day_error_pct == null) return null;
  return {
    dayError: model.held_out_day_error_pct,
    basis: `Too few forecasts have been scored yet, so this is from held-out days up to ${dayName(model.held_out_days[model.held_out_days.length - 1].date, { dateStyle: "medium" })}: past days, each forecast without training on it.`,
    hourError: model.held_out.wmae_pct,
    days: model.held_out_days,
  };
}

/** @param {ReturnType<typeof trust>} known */
export function accuracy(known) {
  const title = "Accuracy";
  if (!known)
    return card({ title, caption: "Nothing to score yet. It takes five days with both a forecast and readings." });
  return card(
    {
      title,
      caption: `${known.basis} Hour by hour, the errors add up to ${number(known.hourError, 0)} % of production.`,
    },
    energyBars(title, known.days),
  );
}

/** @param {Scores} scores */
export function sources({ sources }) {
  return (
    !!sources?.length &&
    card(
      {
        title: "Sources",
        caption: sources.some((source) => source.hours > 0)
          ? "The error (RMSE, in % of kWp) of each source alone and of the combined forecast, on the same hours of the last 30 days. Lower is better."
          : "No forecast has been scored yet. Until one has, morrow backtest compares these sources on past days.",
      },
      table({
        header: ["Source", "Hours", "Alone", "Combined"],
        rows: sources.map((source) => [
          source.name,
          number(source.hours, 0),
          number(source.rmse_pct, 2),
          number(source.combined_rmse_pct, 2),
        ]),
      }),
    )
  );
}

/** @param {Model} model */
export function modelDetails({ method, step, from, until, trials, accepted, notes, mask, held_out }) {
  const title = "Model";
  const drawn = mask.trials.length > 0;

  const hours = step === "1h" ? 1 : parseInt(step) / 60;
  return card(
    {
      title,
      caption: `The method is ${method}, learned from ${from < until ? `${from} up to ${until}` : "physics alone"}.`,
    },
    element(
      "details",
      {},
      element("summary", {}, "For specialists"),
      table({
        header: ["Error on held-out days", "%"],
        rows: /** @type {const} */ (["nmae_pct", "wmae_pct", "emae_pct", "omae_pct"]).map((key) => [
          key.slice(0, 4).toUpperCase(),
          number(held_out[key]),
        ]),
      }),
      drawn &&
        element(
          "p",
          {},
          `${accepted} of ${trials} trials kept to the mask, the most that the plant has shown it can do. Here is each on one day.`,
        ),
      drawn &&
        plot({
          title,
          x: mask.ceiling_kw.map((_, interval) => interval * hours),
          xUnit: "hour of the day",
          unit: "kW",
          series: [
            { name: "Mask", style: "band", tone: "soft", low: mask.ceiling_kw.map(() => 0), high: mask.ceiling_kw },
            ...mask.trials.map(
              ({ accepted, power_kw }) =>
                /** @type {const} */ ({
                  name: accepted ? "Accepted" : "Rejected",
                  style: "hair",
                  tone: accepted ? "good" : "bad",
                  values: power_kw,
                }),
            ),
          ],
        }),
      ...notes.map((note) => element("p", {}, sentence(note))),
    ),
  );
}
