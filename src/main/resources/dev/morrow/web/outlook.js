import { plot, when } from "./charts.js";
import { dayName, second, todayIn } from "./dates.js";
import { amount, card, number, prefix, tiles } from "./elements.js";

/** @import { Forecast, PastDays } from "./api.js" */

/** @type {(kilo: number | null | undefined, size: number) => number | null} */
const scaled = (kilo, size) => (kilo == null ? null : kilo / size);

/** @type {(forecast: Forecast, date: string) => string} */
function peak({ intervals, timezone }, date) {
  const [best] = intervals.filter(({ time }) => time.startsWith(date)).sort((a, b) => b.power_kw - a.power_kw);
  if (!best?.power_kw) return "";
  const hour = (/** @type {number} */ later) =>
    when(second(best.time) + later, timezone, { hour: "2-digit", minute: "2-digit" });
  return `peak of ${amount(best.power_kw, "W")} from ${hour(0)} to ${hour(3600)}`;
}

/** @param {Forecast} forecast */
export function figures(forecast) {
  const { days, timezone, today, readings_until } = forecast;
  const date = todayIn(timezone);
  const ahead = days.filter((day) => day.date >= date);
  const energy = (ahead.length > 0 ? ahead : days).slice(0, 2).map((day) => ({
    label:
      ["Today", "Tomorrow"][(second(day.date) - second(date)) / 86_400] ?? dayName(day.date, { dateStyle: "medium" }),
    value: amount(day.energy_kwh, "Wh"),
    detail: [
      day.quantiles.p10 !== day.quantiles.p90 &&
        `likely ${[day.quantiles.p10, day.quantiles.p90].map((kwh) => number(scaled(kwh, prefix(day.energy_kwh).size))).join(" to ")}`,
      peak(forecast, day.date),
    ]
      .filter(Boolean)
      .join(", "),
  }));
  const underWay = today
    ? [
        {
          label: "Produced so far",
          value: amount(today.produced_kwh, "Wh"),
          detail: [
            today.produced_kwh == null || !readings_until
              ? today.gap_kwh === null
                ? "not known"
                : "no readings yet today"
              : `up to ${when(second(readings_until), timezone, { dateStyle: readings_until.startsWith(date) ? undefined : "medium", timeStyle: "short" })}`,
            (today.gap_kwh ?? 0) > 0.01 * (today.produced_kwh ?? 0) &&
              `about ${amount(today.gap_kwh, "Wh")} estimated where readings are missing or still to come`,
          ]
            .filter(Boolean)
            .join("; "),
        },
        {
          label: "Remaining today",
          value: amount(today.remaining_kwh, "Wh"),
          detail: `${amount(today.next_hour_kwh, "Wh")} in the next hour`,
        },
      ]
    : [];
  return tiles([...underWay, ...energy]);
}

/**
 * @param {Forecast} forecast
 * @param {PastDays | null} past
 */
export function power({ intervals, timezone }, past) {
  const foreseen = new Map(intervals.map((interval) => [second(interval.time), interval]));
  const earlier = new Map((past?.hours ?? []).map((hour) => [second(hour.time), hour]));
  const first = Math.min(...foreseen.keys());
  // A phone has room for two days; the chart of daily energy shows the rest.
  const last = Math.min(Math.max(...foreseen.keys()), first + (innerWidth < 600 ? 47 : 95) * 3600);
  const x = Array.from({ length: (last - first) / 3600 + 1 }, (_, hour) => first + 3600 * hour);
  const { letter, size } = prefix(Math.max(...intervals.map((interval) => interval.clear_sky_kw)));
  /** @param {(interval: Forecast["intervals"][0]) => number | null} pick */
  const each = (pick) =>
    x.map((time) => {
      const interval = foreseen.get(time);
      return interval ? scaled(pick(interval), size) : null;
    });
  const title = "Power";
  return card(
    { title, wide: true, caption: "The mean of each hour. Eight hours in ten should fall within the band." },
    plot({
      title,
      x,
      xUnit: "",
      zone: timezone,
      unit: `${letter}W`,
      now: Date.now() / 1000,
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
        ...(past
          ? [
              /** @type {const} */ ({
                name: "Measured",
                style: "line",
                tone: "sky",
                values: x.map((time) => scaled(earlier.get(time)?.measured_kw, size)),
              }),
            ]
          : []),
      ],
    }),
  );
}

/** @param {Forecast} forecast */
export function energy({ days }) {
  const title = "Energy by day";
  const { letter, size } = prefix(Math.max(...days.map((day) => day.energy_kwh ?? 0)));
  return card(
    { title, caption: "With the range from p10 to p90." },
    plot({
      title,
      x: [...days.keys()],
      xUnit: "",
      labels: days.map(({ date }) => dayName(date, { weekday: "short" })),
      unit: `${letter}Wh`,
      series: [
        { name: "Forecast", style: "bars", tone: "sun", values: days.map((day) => scaled(day.energy_kwh, size)) },
        {
          name: "p10 to p90",
          style: "whisker",
          tone: "ink",
          low: days.map((day) => scaled(day.quantiles.p10, size)),
          high: days.map((day) => scaled(day.quantiles.p90, size)),
        },
      ],
    }),
  );
}
