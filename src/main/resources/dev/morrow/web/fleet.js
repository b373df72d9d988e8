import { bidCard } from "./bid.js";
import { plusDays, todayIn } from "./dates.js";
import { amount, card, element, notice, number, sentence } from "./elements.js";
import { energy, figures, power } from "./outlook.js";
import { credit } from "./plant.js";

/** @import { Entry, Total } from "./api.js" */
/** @typedef {{ title: string, key: (entry: Entry) => number | string | null, text: (entry: Entry) => string, minor?: boolean, mostFirst?: boolean }} Column */

/** @param {Entry} entry */
const tomorrow = ({ days, timezone }) =>
  days.find(({ date }) => date === plusDays(todayIn(timezone ?? "UTC"), 1))?.energy_kwh ?? null;

/** @param {Entry} entry */
const expected = ({ yesterday }) => yesterday?.expected_in_light_kwh ?? yesterday?.expected_kwh ?? null;

/** @param {Entry} entry */
const ratio = (entry) =>
  expected(entry) && entry.yesterday?.measured_kwh != null
    ? entry.yesterday.measured_kwh / Number(expected(entry))
    : null;

/** @type {(entry: Entry) => string} */
const byForecast = (entry) => (expected(entry) != null && entry.yesterday?.expected_in_light_kwh == null ? "~" : "");

/** @param {string | null} time */
const hoursAgo = (time) => (time == null ? null : Math.max(0, Date.now() - Date.parse(time)) / 3_600_000);

/** @param {number | null} hours */
const age = (hours) =>
  hours == null
    ? "–"
    : hours < 1
      ? `${Math.round(60 * hours)} min`
      : hours < 48
        ? `${Math.round(hours)} h`
        : `${Math.round(hours / 24)} d`;

/** @type {(title: string, kwh: (entry: Entry) => number | null, minor?: boolean) => Column} */
const ofEnergy = (title, kwh, minor) => ({ title, key: kwh, text: (entry) => amount(kwh(entry), "Wh"), minor });

/** @type {(title: string, time: (entry: Entry) => string | null, minor?: boolean) => Column} */
const ofAge = (title, time, minor) => ({
  title,
  key: (entry) => hoursAgo(time(entry)),
  text: (entry) => age(hoursAgo(time(entry))),
  minor,
});

/** @type {Column[]} Minor ones give way on a phone. */
const COLUMNS = [
  { title: "Plant", key: ({ name }) => name, text: ({ name }) => name },
  {
    title: "Alerts",
    key: ({ alerts }) => alerts.length,
    text: ({ alerts }) => String(alerts.length || ""),
    mostFirst: true,
  },
  { title: "Size", key: ({ kwp }) => kwp, text: ({ kwp }) => amount(kwp, "Wp"), minor: true },
  ofEnergy("Measured", ({ yesterday }) => yesterday?.measured_kwh ?? null, true),
  ofEnergy("Expected", expected, true),
  {
    title: "Yesterday",
    key: ratio,
    text: (entry) => (ratio(entry) == null ? "–" : `${byForecast(entry)}${number(100 * Number(ratio(entry)), 0)} %`),
  },
  {
    title: "Lost",
    key: ({ lost_kwh }) => lost_kwh,
    mostFirst: true,
    text: ({ lost_kwh }) => (lost_kwh == null ? "" : amount(lost_kwh, "Wh")),
  },
  ofEnergy("Tomorrow", tomorrow),
  ofAge("Readings", (entry) => entry.readings_until, true),
  ofAge("Weather", (entry) => entry.weather_issued_at, true),
];

const KEPT = "morrow-fleet";

/** @type {{ column: number, direction: number, search: string, pageTop: number, tableTop: number }} It outlasts a reload, but not signing out. */
const chosen = {
  column: 1,
  direction: -1,
  search: "",
  pageTop: 0,
  tableTop: 0,
  ...JSON.parse(sessionStorage.getItem(KEPT) ?? "{}"),
};

/** @param {Partial<typeof chosen>} change */
const choose = (change) => sessionStorage.setItem(KEPT, JSON.stringify(Object.assign(chosen, change)));

/** @returns {HTMLElement | null} */
const shownTable = () => document.getElementById("plants");

document.addEventListener(
  "scroll",
  () => shownTable() && choose({ pageTop: scrollY, tableTop: shownTable()?.scrollTop }),
  true,
);

export function restoreFleetScroll() {
  const { pageTop, tableTop } = chosen;
  shownTable()?.scrollTo({ top: tableTop });
  if (shownTable()) scrollTo({ top: pageTop });
}

const byName = new Intl.Collator("en", { numeric: true }).compare;

/** @type {(a: number | string | null, b: number | string | null, direction: number) => number} Unknown values come last. */
const compare = (a, b, direction) =>
  a === b
    ? 0
    : a == null
      ? 1
      : b == null
        ? -1
        : direction * (typeof a === "string" ? byName(a, String(b)) : a - Number(b));

/** @param {Entry} entry */
function rows(entry) {
  const cells = COLUMNS.map((column, index) =>
    element(
      "td",
      { className: column.minor ? "minor" : column.key === ratio && (ratio(entry) ?? 1) < 0.7 ? "trouble" : "" },
      index === 0 ? element("a", { href: `#${entry.name}` }, entry.name) : column.text(entry),
    ),
  );
  const alerts = element("td", { colSpan: COLUMNS.length, className: "trouble" }, entry.alerts.map(sentence).join(" "));
  return entry.alerts.length === 0
    ? [element("tr", {}, ...cells)]
    : [element("tr", { className: "alerted" }, ...cells), element("tr", { className: "alerts" }, alerts)];
}

/**
 * @param {Entry[]} entries
 * @param {Total | null} total
 */
function plantTable(entries, total) {
  const clock = (/** @type {string} */ timeZone) =>
    new Date().toLocaleString("sv-SE", { timeZone, hour: "2-digit", minute: "2-digit", day: "2-digit" });
  const zones = [...new Set(entries.flatMap(({ timezone }) => timezone ?? []))].filter(
    (zone) => total && clock(zone) !== clock(total.timezone),
  );
  const body = element("tbody", {});
  const count = element("span", { role: "status" });
  const search = element("input", {
    type: "search",
    id: "search",
    ariaLabel: "Search",
    placeholder: "Search",
    value: chosen.search,
  });
  const heads = COLUMNS.map((column, index) => {
    const button = element("button", { id: `sort-${column.title}` }, column.title);
    button.addEventListener("click", () => {
      choose({ column: index, direction: chosen.column === index ? -chosen.direction : column.mostFirst ? -1 : 1 });
      fill();
    });
    return element("th", { className: column.minor ? "minor" : "" }, button);
  });
  function fill() {
    const wanted = chosen.search.toLowerCase().trim();
    const found = entries
      .filter(({ name, group, alerts }) => [name, group, ...alerts].join(" ").toLowerCase().includes(wanted))
      .map((entry) => ({ entry, key: COLUMNS[chosen.column].key(entry) }))
      .sort(
        (a, b) =>
          compare(a.key, b.key, chosen.direction) ||
          compare(ratio(a.entry), ratio(b.entry), 1) ||
          byName(a.entry.name, b.entry.name),
      );
    body.replaceChildren(...found.flatMap(({ entry }) => rows(entry)));
    count.textContent = `${number(found.length)} of ${number(entries.length)} plants`;
    heads.forEach(
      (head, index) =>
        (head.ariaSort = index !== chosen.column ? null : chosen.direction > 0 ? "ascending" : "descending"),
    );
  }
  search.addEventListener("input", () => {
    choose({ search: search.value });
    fill();
  });
  fill();
  return card(
    {
      title: "Plants",
      wide: true,
      caption:
        "Yesterday is what was measured, as a share of what was to be expected in the observed light; with ~, of its day-ahead forecast, which the weather can miss. Lost is what an open incident has cost so far. Readings and weather give the age of the newest." +
        (zones.length === 0
          ? ""
          : ` Each row is of its plant's own day, and the total is of the day in ${total?.timezone}. So the rows of plants in ${zones.join(", ")} need not add up to it.`),
    },
    element("div", { className: "controls" }, search, count),
    element(
      "div",
      { className: "scroll fleet", tabIndex: 0, id: "plants" },
      element("table", {}, element("thead", {}, element("tr", {}, ...heads)), body),
    ),
  );
}

/**
 * @param {Entry[]} all
 * @param {string} group empty for all plants
 * @param {Total | null} total
 * @param {boolean} failed whether there may be a total, which could not be had
 */
export function fleetView(all, group, total, failed) {
  const entries = all.filter((entry) => !group || entry.group === group);
  const groups = [...new Set(all.flatMap((entry) => entry.group ?? []))].sort(byName);
  const alerted = entries.filter(({ alerts }) => alerts.length > 0).length;
  return [
    element("h1", { tabIndex: -1 }, group || "All plants"),
    element(
      "p",
      { className: "summary" },
      alerted === 0
        ? "No plant has an alert."
        : `${number(alerted)} of ${number(entries.length)} plants ${alerted === 1 ? "has" : "have"} an alert.`,
    ),
    total &&
      element(
        "p",
        { className: "lead" },
        `The total of ${number(total.plants.length)} plants · ${amount(total.kwp, "Wp")} · times are ${total.timezone}`,
      ),
    groups.length > 0
      ? element(
          "nav",
          { ariaLabel: "Groups" },
          ...["", ...groups].map((name) =>
            element(
              "a",
              { href: `#${name && `group=${name}`}`, ariaCurrent: name === group ? "page" : null },
              name || "All plants",
            ),
          ),
        )
      : null,
    !total
      ? failed
        ? null
        : notice("No total yet", ["No plant has a forecast for tomorrow."])
      : total.warnings.length > 0
        ? notice("Take note", total.warnings)
        : null,
    total && figures(total),
    element(
      "div",
      { className: "cards" },
      total && power(total, null),
      plantTable(entries, total),
      total && bidCard("portfolio", group || "portfolio", total.timezone, group),
      total && energy(total),
    ),
    total && credit(total),
  ].filter((part) => part != null);
}
