import { plot, when } from "./charts.js";
import { card, element, number, tiles } from "./elements.js";

/**
 * The parts of the API's answers that are shown; docs/openapi.yaml has them whole.
 * @typedef {{ p10: number | null, p90: number | null }} Range
 * @typedef {{ date: string, energy_kwh: number | null, quantiles: Range }} Day
 * @typedef {{ status: string, cause: string, reason: string | null }} Run
 * @typedef {object} Forecast
 * @property {string} timezone
 * @property {string} issued_at
 * @property {Day[]} days
 * @property {{ time: string, power_kw: number, clear_sky_kw: number, quantiles: Range }[]} intervals
 * @property {string[]} warnings
 * @property {string | null} attribution
 * @typedef {object} Scores
 * @property {number} kwp
 * @property {number | null} nmae_pct
 * @property {{ nmae_pct: number | null }} persistence
 * @property {{ date: string, nmae_pct: number | null, persistence_nmae_pct: number | null }[]} days
 * @property {{ time: string, measured_kw: number }[]} measured
 * @property {string[]} alerts
 * @property {string[]} problems
 * @typedef {object} Model
 * @property {string} method
 * @property {string} step
 * @property {string} from
 * @property {string} until
 * @property {number} trials
 * @property {number} accepted
 * @property {string[]} notes
 * @property {{ nmae_pct: number | null, skill_pct: number | null }} held_out
 * @property {{ ceiling_kw: (number | null)[], trials: { accepted: boolean, power_kw: (number | null)[] }[] }} mask
 */

/** @param {string} time */
const second = (time) => Date.parse(time) / 1000;

/** @type {(date: string, parts: Intl.DateTimeFormatOptions) => string} */
const dayName = (date, parts) => when(second(date), "UTC", parts);

/** @param {string} text */
const sentence = (text) =>
  text.replace(/^[a-z]+ /, (word) => word[0].toUpperCase() + word.slice(1)).replace(/\.?$/, ".");

/**
 * @param {string} title
 * @param {string[]} lines
 * @param {Node} [more]
 */
export function notice(title, lines, more) {
  return element(
    "section",
    { className: "notice", role: "status" },
    element("h2", {}, title),
    ...lines.map((line) => element("p", {}, sentence(line))),
    more,
  );
}

/**
 * @param {Run | null} run
 * @param {boolean} served whether there is a forecast to show
 */
function runNotice(run, served) {
  if (run?.status === "failed") {
    const then = `Once the file is mended, a new run starts by itself.${served ? " Until then, this is the last good forecast." : ""}`;
    const failure = notice("The last run failed", [run.reason ?? "", then]);
    failure.classList.add("trouble");
    return failure;
  }
  if (run?.status === "waiting")
    return notice("Waiting for files", [run.reason ?? "", "Add what is missing, and a run starts by itself."]);
  if (!served)
    return notice("The first forecast is on its way", ["Training takes a minute or two. This page will show it."]);
  return run?.reason ? notice("From the last run", [run.reason]) : null;
}

/**
 * @param {Forecast} forecast
 * @param {Scores | null} scores
 * @param {Model | null} model
 */
function figures({ days, timezone }, scores, model) {
  const today = new Date().toLocaleDateString("sv-SE", { timeZone: timezone });
  const ahead = days.filter(({ date }) => date >= today);
  const shown = ahead.length > 0 ? ahead : days;
  const energy = shown.slice(0, 2).map(({ date, energy_kwh, quantiles }) => ({
    label: ["Today", "Tomorrow"][(second(date) - second(today)) / 86_400] ?? dayName(date, { dateStyle: "medium" }),
    value: `${number(energy_kwh)} kWh`,
    detail: `likely ${number(quantiles.p10)} to ${number(quantiles.p90)}`,
  }));
  const whole = shown.filter((day) => day.energy_kwh != null);
  const total = whole.reduce((sum, day) => sum + Number(day.energy_kwh), 0);
  const [error, basis] =
    scores?.nmae_pct == null ? [model?.held_out.nmae_pct, "on held-out days"] : [scores.nmae_pct, "last 30 days"];
  return tiles([
    ...energy,
    ...(whole.length > 2
      ? [
          {
            label: `All ${whole.length} days`,
            value: `${number(total)} kWh`,
            detail: `${number(total / whole.length)} a day`,
          },
        ]
      : []),
    ...(error == null ? [] : [{ label: "Mean error", value: `${number(error)} %`, detail: `of kWp, ${basis}` }]),
  ]);
}

/**
 * @param {Forecast} forecast
 * @param {Scores | null} scores
 */
function power({ intervals, timezone }, scores) {
  const foreseen = new Map(intervals.map((interval) => [second(interval.time), interval]));
  const start = Math.min(...foreseen.keys());
  const measured = new Map(
    (scores?.measured ?? [])
      .filter(({ time }) => second(time) >= start - 86_400)
      .map(({ time, measured_kw }) => [second(time), measured_kw]),
  );
  const first = Math.min(start, ...measured.keys());
  // A phone has room for four days; the chart of daily energy shows the rest.
  const last = Math.min(Math.max(...foreseen.keys()), innerWidth < 600 ? first + 95 * 3600 : Infinity);
  const x = Array.from({ length: (last - first) / 3600 + 1 }, (_, hour) => first + 3600 * hour);
  /** @param {(interval: Forecast["intervals"][0]) => number | null} pick */
  const each = (pick) =>
    x.map((time) => {
      const interval = foreseen.get(time);
      return interval ? pick(interval) : null;
    });
  const title = "Power";
  return card(
    { title, wide: true, caption: "The mean of each hour. Eight hours in ten should fall within the band." },
    plot({
      title,
      x,
      xUnit: "",
      zone: timezone,
      unit: "kW",
      series: [
        { name: "Clear sky", style: "dash", tone: "soft", values: each((hour) => hour.clear_sky_kw) },
        {
          name: "p10 to p90",
          style: "band",
          tone: "sun",
          low: each((hour) => hour.quantiles.p10),
          high: each((hour) => hour.quantiles.p90),
        },
        { name: "Forecast", style: "line", tone: "sun", values: each((hour) => hour.power_kw) },
        { name: "Measured", style: "line", tone: "sky", values: x.map((time) => measured.get(time) ?? null) },
      ],
    }),
  );
}

/** @param {Forecast} forecast */
function energy({ days }) {
  const title = "Energy by day";
  return card(
    { title, caption: "With the range from p10 to p90." },
    plot({
      title,
      x: [...days.keys()],
      xUnit: "",
      labels: days.map(({ date }) => dayName(date, { weekday: "short" })),
      unit: "kWh",
      series: [
        { name: "Forecast", style: "bars", tone: "sun", values: days.map((day) => day.energy_kwh) },
        {
          name: "p10 to p90",
          style: "whisker",
          tone: "ink",
          low: days.map((day) => day.quantiles.p10),
          high: days.map((day) => day.quantiles.p90),
        },
      ],
    }),
  );
}

/** @param {Scores | null} scores */
function accuracy(scores) {
  const title = "Accuracy over the last 30 days";
  if (scores?.nmae_pct == null)
    return card({
      title,
      caption: "Nothing to score yet. Each forecast is scored once the power of its day has arrived.",
    });
  const { days } = scores;
  const caption = `Mean error ${number(scores.nmae_pct)} % of kWp, against ${number(scores.persistence.nmae_pct)} % for repeating the day before.`;
  return card(
    { title, caption },
    plot({
      title,
      x: [...days.keys()],
      xUnit: "",
      labels: days.map(({ date }) => dayName(date, { day: "numeric", month: "short" })),
      unit: "% of kWp",
      series: [
        { name: "Morrow", style: "bars", tone: "sun", values: days.map((day) => day.nmae_pct) },
        { name: "Persistence", style: "dots", tone: "soft", values: days.map((day) => day.persistence_nmae_pct) },
      ],
    }),
  );
}

/** @param {Model} model */
function trials({ method, step, from, until, trials, accepted, notes, mask }) {
  const title = "Model";
  const drawn = mask.trials.length > 0;
  const caption =
    `${method}, learned from ${from < until ? `${from} up to ${until}` : "physics alone"}.` +
    (drawn ? ` ${accepted} of ${trials} trials kept to the mask; here is each on one day.` : "");
  const hours = step === "1h" ? 1 : parseInt(step) / 60;
  return card(
    { title, caption },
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
  );
}

/** @param {string[]} problems */
function data(problems) {
  return card(
    {
      title: "Data",
      caption:
        problems.length === 0 ? "No problems found in this plant's files." : "Worth a look; morrow check says more.",
    },
    ...problems.map((problem) => element("p", {}, sentence(problem))),
  );
}

/**
 * @param {string} name
 * @param {Run | null} run
 * @param {Forecast | null} forecast
 * @param {Scores | null} scores
 * @param {Model | null} model
 */
export function plantView(name, run, forecast, scores, model) {
  const warnings = [...(scores?.alerts ?? []), ...(forecast?.warnings ?? [])];
  const issued =
    forecast &&
    `Forecast of ${when(second(forecast.issued_at), forecast.timezone, { dateStyle: "medium", timeStyle: "short" })} · times are ${forecast.timezone}`;
  return [
    element("h1", { tabIndex: -1 }, name),
    element("p", { className: "lead" }, scores && `${number(scores.kwp)} kWp · `, issued),
    runNotice(run, forecast != null),
    warnings.length > 0 ? notice("Take note", warnings) : null,
    forecast && figures(forecast, scores, model),
    forecast &&
      element(
        "div",
        { className: "cards" },
        power(forecast, scores),
        energy(forecast),
        accuracy(scores),
        model && trials(model),
        scores && data(scores.problems),
      ),
    forecast?.attribution
      ? element(
          "footer",
          {},
          element("a", { href: "https://open-meteo.com/" }, "Weather data by Open-Meteo.com"),
          ", CC BY 4.0",
        )
      : null,
  ].filter((part) => part != null);
}
