import { bidCard } from "./bid.js";
import { moment, todayIn } from "./dates.js";
import { amount, card, element, notice, number, sentence } from "./elements.js";
import { eventsCard } from "./events.js";
import { energy, figures, power } from "./outlook.js";
import { accuracy, modelDetails, pastDays, sources, trust } from "./past.js";

/** @import { Entry, Forecast, Model, PastDays, PlantEvent, Run, Scores } from "./api.js" */

/**
 * @param {Run | null} run
 * @param {boolean} served whether there is a forecast to show
 */
function runNotice(run, served) {
  if (run?.status === "failed") {
    const advice = run.notices.some(({ kind }) => kind === "weather-not-fetched")
      ? "Morrow tries again by itself."
      : "Once the file is mended, a new run starts by itself.";
    const then = `${advice}${served ? " Until then, this is the last good forecast." : ""}`;
    const failure = notice("The last run failed", [run.reason ?? "", then]);
    failure.classList.add("trouble");
    return failure;
  }
  if (run?.status === "waiting")
    return notice("Waiting for files", [run.reason ?? "", "Add what is missing, and a run starts by itself."]);
  if (!served)
    return notice("The first forecast is on its way", ["Training takes a minute or two. This page will show it."]);
  return null;
}

/** @param {Forecast} forecast */
export const credit = ({ attribution }) =>
  attribution
    ? element(
        "footer",
        {},
        element("a", { href: "https://open-meteo.com/" }, "Weather data by Open-Meteo.com"),
        attribution.slice(attribution.indexOf(")") + 1),
      )
    : null;

/** @param {string[]} problems */
function data(problems) {
  return card(
    {
      title: "Data",
      caption:
        problems.length === 0
          ? "No problems found in this plant's files."
          : "Worth a look. On the server, morrow check says more.",
    },
    ...problems.map((problem) => element("p", {}, sentence(problem))),
  );
}

/** @param {Forecast} forecast */
function age({ issued_at, readings_until, timezone }) {
  const readings = readings_until ? `readings up to ${moment(readings_until, timezone)}` : "no readings";
  return `Forecast of ${moment(issued_at, timezone)} · ${readings} · times are ${timezone}`;
}

/**
 * @param {Entry} entry
 * @param {Forecast | null} forecast
 * @param {Scores | null} scores
 * @param {Model | null} model
 * @param {PastDays | null} past
 * @param {PlantEvent[] | null} events
 */
export function plantView(entry, forecast, scores, model, past, events) {
  const { name, last_run: run } = entry;
  const notices = [
    ...entry.notices.filter(({ kind, severity }) => severity === "alert" && !kind.startsWith("run-")),
    ...(scores?.notices ?? []).filter(({ kind }) => kind === "below-band" || kind === "worse-than-persistence"),
    ...(forecast?.notices ?? []),
    ...(run?.notices ?? []).filter(({ kind }) => kind === "not-promoted"),
  ];
  const warnings = [...new Map(notices.map(({ id, text }) => [id, text])).values()];
  const known = trust(scores, model);
  const old = forecast?.days.every(({ date }) => date < todayIn(forecast.timezone));
  return [
    element("h1", { tabIndex: -1 }, name),
    known &&
      element(
        "p",
        { className: "summary" },
        `A day's energy is usually within ${number(known.dayError, 0)} % of what is measured, on two days in three.`,
      ),
    element("p", { className: "lead" }, scores && `${amount(scores.kwp, "Wp")} · `, forecast && age(forecast)),
    runNotice(run, entry.days.length > 0),
    warnings.length > 0 ? notice(old ? "This forecast is old" : "Take note", warnings) : null,
    forecast &&
      element(
        "div",
        { className: old ? "old" : "" },
        figures(forecast),
        element("div", { className: "cards" }, power(forecast, past), energy(forecast), accuracy(known)),
      ),
    forecast &&
      element(
        "div",
        { className: "cards" },
        past && pastDays(name, past),
        events && eventsCard(name, forecast.timezone, events),
        bidCard(`plants/${name}`, name, forecast.timezone),
        scores && sources(scores),
        model && modelDetails(model),
        scores && data(scores.problems),
      ),
    forecast && credit(forecast),
  ].filter((part) => part != null);
}
