import { element, number, table } from "./elements.js";

/**
 * One series. A band, whisker or step of a waterfall runs from `low` to `high`; a series with an `x` of its own is drawn point to point.
 * A part stands in for a bar of the series before it, of which only so much is known.
 * @typedef {object} Series
 * @property {string} name
 * @property {"line" | "dash" | "hair" | "bars" | "part" | "dots" | "band" | "whisker" | "steps"} style
 * @property {string} tone the name of a colour in style.css
 * @property {(number | null)[] | null} [values]
 * @property {(number | null)[] | null} [low]
 * @property {(number | null)[] | null} [high]
 * @property {(number | null)[] | null} [x]
 */

/**
 * The x axis is time if there is a `zone`, named places 0, 1, 2... if there are `labels`, and else numbers.
 * @typedef {object} Chart
 * @property {string} title
 * @property {number[]} x
 * @property {string} xUnit
 * @property {string} unit
 * @property {string | null} [zone]
 * @property {string[] | null} [labels]
 * @property {boolean} [tight] whether the y axis may leave out 0
 * @property {number} [now] a place on the x axis to mark as the present
 * @property {Series[]} series
 */

/** @typedef {import("uplot")} Plot */

const Plot = /** @type {typeof import("uplot")} */ (Reflect.get(globalThis, "uPlot"));
const DAY = 86_400;

/** @param {string} tone */
const colour = (tone) => getComputedStyle(document.documentElement).getPropertyValue(`--${tone}`);

/**
 * @param {number} second
 * @param {string} timeZone
 * @param {Intl.DateTimeFormatOptions} parts
 */
export const when = (second, timeZone, parts) =>
  new Date(second * 1000).toLocaleString("en-GB", { timeZone, ...parts });

/**
 * @param {Chart} chart
 * @param {number} index
 */
function place({ x, zone, labels, xUnit }, index) {
  if (zone)
    return when(x[index], zone, {
      weekday: "short",
      day: "numeric",
      month: "short",
      hour: "2-digit",
      minute: "2-digit",
    });
  return labels ? labels[index] : `${number(x[index])} ${xUnit}`;
}

/**
 * @param {Series} series
 * @param {number} index
 */
function reading({ values, low, high }, index) {
  const range = low && high && low[index] != null ? `${number(low[index])} to ${number(high[index])}` : "";
  return values ? number(values[index]) + (range && ` (${range})`) : range || "–";
}

/**
 * One bar of a waterfall with its size above it. Without a place to start from, it stands on the axis.
 * @param {Plot} plot
 * @param {number} x
 * @param {number} width
 * @param {number} from
 * @param {number} to
 * @param {number} size
 */
function step({ ctx, bbox }, x, width, from, to, size) {
  const start = Number.isNaN(from) ? bbox.top + bbox.height : from;
  ctx.fillRect(x - width / 2, Math.min(start, to), width, Math.max(devicePixelRatio, Math.abs(start - to)));
  Object.assign(ctx, { textAlign: "center", textBaseline: "bottom" });
  if (width > 28 * devicePixelRatio)
    ctx.fillText(
      number(size, Math.abs(size) < 100 ? 1 : 0),
      x,
      Math.min(start, to) - 2 * devicePixelRatio,
      width * 1.25,
    );
}

/**
 * Draws one series on uPlot's canvas, which gives us its axes, cursor and zoom.
 * @param {Plot} plot
 * @param {Chart} chart
 * @param {Series} series
 */
function paint(plot, chart, series) {
  const { ctx } = plot;
  const scale = devicePixelRatio;
  const xs = (series.x ?? chart.x).map((x) => (x == null ? NaN : plot.valToPos(x, "x", true)));
  /** @param {Series["values"]} values */
  const heights = (values) => xs.map((_, i) => (values?.[i] == null ? NaN : plot.valToPos(values[i], "y", true)));
  const [ys, lows, highs] = [series.values, series.low, series.high].map(heights);
  const slot = xs.length > 1 ? Math.abs(xs[1] - xs[0]) : plot.bbox.width / 3;
  ctx.strokeStyle = ctx.fillStyle = colour(series.tone);
  ctx.lineWidth = scale * (series.style === "hair" ? 1 : series.style === "dash" ? 1.25 : 1.75);
  ctx.lineJoin = "round";
  ctx.globalAlpha = series.style === "band" ? 0.22 : series.style === "hair" ? 0.5 : 1;
  ctx.setLineDash(series.style === "dash" ? [4 * scale, 4 * scale] : []);
  const bars = chart.series.filter((other) => other.style === "bars");
  const width = Math.min(44 * scale, (0.75 * slot) / bars.length);
  ctx.beginPath();
  xs.forEach((x, i) => {
    if (series.style === "band") {
      ctx.moveTo(x, lows[i]);
      if (Number.isNaN(lows[i] + lows[i + 1])) return;
      [
        [x, highs[i]],
        [xs[i + 1], highs[i + 1]],
        [xs[i + 1], lows[i + 1]],
      ].forEach(([toX, toY]) => ctx.lineTo(toX, toY));
    } else if (series.style === "bars") {
      ctx.rect(
        x + width * (bars.indexOf(series) - bars.length / 2),
        ys[i],
        width * 0.92,
        plot.valToPos(0, "y", true) - ys[i],
      );
    } else if (series.style === "part") {
      const left = x + width * (bars.indexOf(chart.series[chart.series.indexOf(series) - 1]) - bars.length / 2);
      Object.assign(ctx, { globalAlpha: 1, textAlign: "center", textBaseline: "bottom" });
      ctx.fillText("?", left + width * 0.46, ys[i] - scale);
      ctx.globalAlpha = 0.3;
      ctx.rect(left, ys[i], width * 0.92, plot.valToPos(0, "y", true) - ys[i]);
    } else if (series.style === "steps") {
      if (!Number.isNaN(highs[i]))
        step(
          plot,
          x,
          Math.min(90 * scale, 0.7 * slot),
          lows[i],
          highs[i],
          Number(series.high?.[i]) - (series.low?.[i] ?? 0),
        );
    } else if (series.style === "dots" || series.style === "whisker") {
      const radius = scale * (xs.length > 60 ? 1.75 : 3.5);
      if (series.style === "whisker") ctx.fillRect(x - 0.75 * scale, highs[i], 1.5 * scale, lows[i] - highs[i]);
      ctx.moveTo(x, ys[i]);
      ctx.arc(x, ys[i], radius, 0, 2 * Math.PI);
    } else if (Number.isNaN(xs[i - 1] + ys[i - 1])) {
      ctx.moveTo(x, ys[i]);
    } else {
      ctx.lineTo(x, ys[i]);
    }
  });
  if (["line", "dash", "hair"].includes(series.style)) ctx.stroke();
  else ctx.fill();
}

/**
 * @param {Plot} plot
 * @param {number} now
 */
function markNow(plot, now) {
  const { ctx, bbox } = plot;
  const x = plot.valToPos(now, "x", true);
  Object.assign(ctx, { fillStyle: colour("ink"), globalAlpha: 0.7, textAlign: "left", textBaseline: "top" });
  ctx.fillRect(x, bbox.top, devicePixelRatio, bbox.height);
  ctx.fillText("now", x + 4 * devicePixelRatio, bbox.top);
}

/**
 * @param {Chart} chart
 * @returns {import("uplot").Axis[]}
 */
function axes({ zone, labels, unit, xUnit, series }) {
  const look = { stroke: () => colour("soft"), font: "11px Inter, system-ui, sans-serif", ticks: { show: false } };
  const label = { labelFont: look.font, labelSize: 16 };
  const grid = { stroke: () => colour("line"), width: 1 };
  /** @type {import("uplot").Axis} */
  const x = { ...look, grid, size: 28, ...(xUnit && { ...label, label: xUnit }) };
  if (zone) {
    x.space = 64;
    x.values = (_, seconds, __, ___, step) =>
      seconds.map((second) => {
        const time = when(second, zone, { hour: "2-digit", minute: "2-digit" });
        return step < DAY && time !== "00:00"
          ? time
          : when(second, zone, step > DAY ? { day: "numeric", month: "short" } : { weekday: "short", day: "numeric" });
      });
  } else if (labels) {
    const longest = Math.max(...labels.map((text) => text.length));
    Object.assign(x, { grid: { show: false }, incrs: [1, 2, 3, 5, 7, 14, 30, 60, 180, 365], space: 8 + 6 * longest });
    x.values = (_, places) => places.map((index) => labels[index] ?? "");
    if (series.some(({ style }) => style === "steps"))
      Object.assign(x, {
        space: 1,
        size: 56,
        rotate: /** @type {import("uplot").Axis.Rotate} */ (_, __, ___, space) => (space < 8 + 6 * longest ? 60 : 0),
      });
  }
  /** @type {import("uplot").Axis.Size} */
  const size = (_, texts) => 12 + 7 * Math.max(1, ...(texts ?? []).map((text) => text.length));
  return [
    x,
    {
      ...look,
      ...label,
      label: unit,
      grid,
      size,
      values: (_, ticks) => ticks.map((tick) => tick.toLocaleString("en-US")),
    },
  ];
}

/**
 * A chart with a legend that reads out the cursor's place, and its numbers as a table for keyboards and screen readers.
 * @param {Chart} chart
 */
export function plot(chart) {
  const named = chart.series.filter(
    (series, i) => series.name && chart.series.findIndex(({ name }) => name === series.name) === i,
  );
  const readable = chart.series.filter((series) => !series.x && series.style !== "hair" && series.style !== "steps");
  const all = chart.series
    .flatMap(({ values, low, high }) => [values ?? [], low ?? [], high ?? []].flat())
    .filter((y) => y != null);
  const least = all.reduce((a, b) => Math.min(a, b), chart.tight ? (all[0] ?? 0) : 0);
  const most = all.reduce((a, b) => Math.max(a, b), least + 1e-6);
  const margin = (chart.series.some(({ style }) => style === "steps") ? 0.3 : 0.06) * (most - least);

  const readout = element("b", {});
  const entries = named.map((series) => {
    const [swatch, value] = [element("i", { className: series.style }), element("b", {})];
    swatch.style.color = `var(--${series.tone})`;
    return { series, value, node: element("span", {}, swatch, `${series.name} `, value) };
  });
  /** @param {Plot} drawn */
  const follow = ({ cursor: { idx } }) => {
    readout.textContent = idx == null || readable.length === 0 ? "" : place(chart, idx);
    for (const { series, value } of entries)
      value.textContent = idx == null || !readable.includes(series) ? "" : reading(series, idx);
  };
  /** @param {Plot} drawn */
  const draw = (drawn) => {
    drawn.ctx.save();
    drawn.ctx.beginPath();
    drawn.ctx.rect(drawn.bbox.left - 5, 0, drawn.bbox.width + 10, drawn.bbox.top + drawn.bbox.height + 5);
    drawn.ctx.clip();
    chart.series.forEach((series) => paint(drawn, chart, series));
    if (chart.now) markNow(drawn, chart.now);
    drawn.ctx.restore();
  };

  const frame = element("div", { className: "plot", role: "img", ariaLabel: chart.title });
  const { zone } = chart;
  const height = zone ? 270 : 220;
  // The plot takes its size a moment later, which would move what is below it.
  frame.style.height = `${height}px`;
  const drawn = new Plot(
    {
      width: 300,
      height,
      legend: { show: false },
      cursor: { y: false, points: { show: false } },
      ...(zone && { tzDate: (second) => Plot.tzDate(new Date(second * 1000), zone) }),
      scales: {
        x: {
          time: Boolean(zone),
          ...(chart.labels && { range: (_, from, to) => [Math.ceil(from) - 0.6, Math.floor(to) + 0.6] }),
        },
        y: { range: [least === 0 && !chart.tight ? 0 : least - margin, most + margin] },
      },
      axes: axes(chart),
      series: [{}, { paths: () => null, points: { show: false } }],
      hooks: { draw: [draw], setCursor: [follow] },
    },
    [chart.x, chart.x.map(() => least)],
    frame,
  );
  new ResizeObserver(
    () => frame.clientWidth && drawn.setSize({ width: frame.clientWidth, height: drawn.height }),
  ).observe(frame);
  Object.assign(frame, { drawn });

  const numbers = element("details", {}, element("summary", {}, "Numbers"));
  numbers.addEventListener(
    "toggle",
    () =>
      numbers.append(
        table({
          header: ["", ...readable.map((series) => `${series.name}, ${chart.unit}`)],
          rows: chart.x.map((_, index) => [place(chart, index), ...readable.map((series) => reading(series, index))]),
        }),
      ),
    { once: true },
  );
  return element(
    "div",
    {},
    frame,
    element("div", { className: "legend" }, ...entries.map(({ node }) => node), readout),
    readable.length > 0 && numbers,
  );
}

matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () =>
  document.querySelectorAll(".plot").forEach((frame) => Reflect.get(frame, "drawn").redraw()),
);
