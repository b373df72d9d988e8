import { send } from "./api.js";
import { plot } from "./charts.js";
import { dayName, second } from "./dates.js";
import { element, number, select, tiles } from "./elements.js";
import { inPageWords, keyField, row } from "./forms.js";

/** @import { Keys, Preview } from "./api.js" */
/** @typedef {{ name: string, content: Blob }} Export */

const PACKED_FROM_BYTES = 1 << 20;

/** @type {Record<string, string>} What the choices of a setting mean. */
const MEANINGS = {
  power: "Power",
  energy: "The energy of each interval",
  counter: "A counter, of the day or for good",
  start: "The start of its interval",
  end: "The end of its interval",
  instant: "An instant",
  dmy: "Day first",
  mdy: "Month first",
  ymd: "Year first",
  point: "A decimal point",
  comma: "A decimal comma",
};

/** @type {[key: string, label: string, choices: string][]} */
const SETTINGS = [
  ["column", "Column", ""],
  ["default_unit", "Default unit, where none is named", "W kW MW Ws kWs MJ Wh kWh MWh"],
  ["unit", "Unit, whatever is named", "W kW MW Ws kWs MJ Wh kWh MWh"],
  ["kind", "The numbers are", "power energy counter"],
  ["label", "A time marks", "start end instant"],
  ["date_order", "Dates", "dmy mdy ymd"],
  ["decimal", "Numbers have", "point comma"],
  ["timezone", "Zone of its times", ""],
  ["where", "Only rows where", ""],
  ["device", "Add up by the column", ""],
];

/**
 * A large file is gzipped, so that years of readings fit into one request.
 * @param {File} file
 * @returns {Promise<Export>}
 */
async function packed(file) {
  if (file.size < PACKED_FROM_BYTES || /\.(gz|xlsx?|zip)$/i.test(file.name))
    return { name: file.name, content: new Blob([await file.arrayBuffer()]) };
  const content = await new Response(file.stream().pipeThrough(new CompressionStream("gzip"))).blob();
  return { name: `${file.name}.gz`, content };
}

/**
 * @param {string} text
 * @param {(files: Promise<Export[]>) => void} take
 */
export function dropZone(text, take) {
  const input = element("input", { type: "file", multiple: true });
  const zone = element("label", { className: "drop" }, text, input);
  /** @param {FileList | null | undefined} files */
  const taken = (files) => files?.length && take(Promise.all([...files].map(packed)));
  input.addEventListener("change", () => {
    taken(input.files);
    input.value = "";
  });
  // Anywhere on the page, since a file that missed would make the browser leave it.
  /** @param {DragEvent} event */
  const dragged = (event) => {
    if (!zone.isConnected) return;
    event.preventDefault();
    if (event.type === "drop") taken(event.dataTransfer?.files);
  };
  Object.assign(document.documentElement, { ondragover: dragged, ondrop: dragged });
  return zone;
}

/** @type {(file: Export) => Promise<{ name: string, base64: string }>} */
export const encoded = ({ name, content }) =>
  new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve({ name, base64: String(reader.result).split(",")[1] ?? "" });
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(content);
  });

let lastStamp = 0;

/**
 * Under a name that begins with the time, so that it replaces no other file, and counts where it overlaps earlier ones.
 * @param {string} plant
 * @param {string} folder
 * @param {Export} file
 * @returns {Promise<{ saved_at: string, notices: { text: string }[] }>}
 */
export function upload(plant, folder, { name, content }) {
  lastStamp = Math.max(lastStamp + 1000, Date.now());
  const stamp = new Date(lastStamp).toISOString().slice(0, 19).replace(/[-:]/g, "");
  const plain = name
    .replace(/[^\w.-]+/g, "_")
    .slice(-80)
    .replace(/\.+$/, "");
  return send("PUT", `plants/${plant}/files/${folder}/upload-${stamp}-${plain}`, content);
}

/** @param {Keys} power that section of plant.yaml */
export function readingFields(power) {
  /** @type {(choices: string) => HTMLInputElement | HTMLSelectElement} */
  const control = (choices) =>
    choices
      ? select([["", "Work it out"], ...choices.split(" ").map((choice) => [choice, MEANINGS[choice] ?? choice])])
      : element("input", {});
  /** @type {(key: string, text: string) => string | string[]} */
  const parse = (key, text) => (/column|where/.test(key) && text.includes(" + ") ? text.split(" + ") : text);
  return element(
    "details",
    {},
    element("summary", {}, "Read it differently"),
    row(
      ...SETTINGS.map(([key, label, choices]) => {
        const made = control(choices);
        const shown = keyField(label, made, power, key, (text) => parse(key, text));
        made.value = [power[key] ?? ""].flat().join(" + ");
        return shown;
      }),
    ),
  );
}

/**
 * Nothing is chosen beforehand, since a guess that is waved through is as bad as a silent one.
 * @param {Preview["questions"]} questions
 * @param {Keys} power takes the answers
 */
export const questionFields = (questions, power) =>
  questions.map(({ key, text, choices }, index) => {
    const several = key === "column" || key === "where";
    const before = several ? [power[key] ?? []].flat() : [];
    const inputs = choices.map((value) =>
      element("input", { type: several ? "checkbox" : "radio", name: `question-${index}`, value, required: true }),
    );
    const answer = () => {
      const chosen = inputs.filter(({ checked }) => checked).map(({ value }) => value);
      inputs.forEach((input) => (input.required = chosen.length === 0));
      power[key] = several ? [...before, ...chosen] : chosen[0];
    };
    /** @param {string} value */
    const meaning = (value) =>
      several ? value : key === "device" ? `Add them up by “${value}”` : (MEANINGS[value] ?? value);
    return element(
      "fieldset",
      { className: "choices", onchange: answer },
      element("legend", {}, inPageWords(text), several && " Tick the production. Several are added up."),
      ...inputs.map((input) => element("label", {}, input, meaning(input.value))),
    );
  });

/**
 * @param {NonNullable<Preview["history"]>} history
 * @param {string} zone
 */
export function historyCharts({ summary, energy_kwh, days, hours }, zone) {
  const [first, last] = [days[0], days[days.length - 1]].map(({ date }) => dayName(date, { dateStyle: "medium" }));
  return [
    tiles([
      { label: "In all", value: `${number(energy_kwh, 1)} kWh`, detail: "Compare this with your portal" },
      {
        label: "Days with readings",
        value: number(days.filter((day) => day.energy_kwh != null).length),
        detail: `${first} to ${last}`,
      },
    ]),
    element("p", { className: "caption" }, summary),
    plot({
      title: "Energy by day",
      x: [...days.keys()],
      xUnit: "",
      labels: days.map(({ date }) =>
        dayName(date, days.length > 300 ? { day: "numeric", month: "short", year: "2-digit" } : undefined),
      ),
      unit: "kWh",
      series: [{ name: "Each day", style: "bars", tone: "sky", values: days.map((day) => day.energy_kwh) }],
    }),
    hours.length > 0 &&
      plot({
        title: "The best days",
        x: hours.map(({ time }) => second(time)),
        xUnit: "",
        zone,
        unit: "kW",
        series: [
          {
            name: "Around the best day. The peaks should be near noon.",
            style: "line",
            tone: "sky",
            values: hours.map((hour) => hour.power_kw),
          },
        ],
      }),
  ];
}
