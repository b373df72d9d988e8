import { get, send } from "./api.js";
import { element, notice } from "./elements.js";
import { dropZone, encoded, historyCharts, questionFields, readingFields, upload } from "./exports.js";
import {
  arrayFields,
  button,
  form,
  inPageWords,
  keyField,
  limitFields,
  mainButton,
  progressLine,
  row,
} from "./forms.js";
import { placeFinder, zoneField } from "./place.js";

/** @import { Entry, Keys, Place, Plant, Preview } from "./api.js" */
/** @import { Export } from "./exports.js" */

const STEPS = ["Place", "History", "Modules", "Forecast"];

/** @param {string} text */
const plantName = (text) =>
  text
    .toLowerCase()
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .replace(/[^a-z0-9]+/g, "-")
    .replace(/^-/, "")
    .slice(0, 40)
    .replace(/-$/, "");

/** @param {Preview} preview */
const doubts = ({ notices }) =>
  notices.length > 0 &&
  notice(
    "Take note",
    notices.map(({ text }) => inPageWords(text)),
  );

/**
 * From nothing to a plant's first forecast. Nothing is stored before the last step.
 * @param {string[]} taken the names of the plants that there are
 * @param {string} suggested a name
 */
export function setupView(taken, suggested) {
  const root = element("div", { className: "setup" });
  /** @type {Keys} */
  const basics = { name: suggested, timezone: Intl.DateTimeFormat().resolvedOptions().timeZone };
  /** @type {Keys} */
  let power = {};
  /** @type {Place | null} */
  let place = null;
  /** @type {Export[]} */
  let files = [];
  /** @type {{ proposed: string, plant: Plant } | undefined} Corrections last for as long as the proposal does. */
  let typed;
  /** The plant, once it is stored. */
  let created = "";

  /** @type {(step: number, title: string, ...content: (Node | false | null | undefined)[]) => void} */
  function show(step, title, ...content) {
    const heading = element("h1", { tabIndex: -1 }, title);
    const steps = STEPS.map((name, index) => element("li", { ariaCurrent: index === step ? "step" : null }, name));
    root.replaceChildren(
      heading,
      element("ol", { className: "steps" }, ...steps),
      element("section", { className: "card" }, ...content),
    );
    heading.focus();
  }

  const zone = element("div", {}, zoneField(basics));
  const finder = placeFinder((chosen) => {
    place = chosen;
    basics.timezone = chosen?.timezone ?? basics.timezone;
    zone.replaceChildren(zoneField(basics));
  });

  function askPlace() {
    const { line, attempt } = progressLine();
    const next = async () => {
      if (!place) throw new Error("Find the place first.");
      if (!basics.name) throw new Error("Give the name some of a-z and 0-9.");
      if (taken.includes(String(basics.name))) throw new Error(`There is a plant named ${basics.name} already.`);
      askHistory();
    };
    const name = keyField("Name", element("input", { required: true }), basics, "name", plantName);
    show(
      0,
      "Where is your plant?",
      finder,
      form(() => attempt("", next), row(name, zone), line, mainButton("Next")),
    );
  }

  function askHistory() {
    const { line, attempt } = progressLine();
    const [chosen, result, settings] = [element("div", {}), element("div", {}), element("div", {})];
    const next = mainButton("Next");
    /** @type {Preview | null} */
    let preview = null;
    let turn = 0;
    const read = () =>
      attempt(files.length > 0 ? "Reading…" : "", async () => {
        const ours = ++turn;
        const open = Boolean(settings.querySelector("[open]"));
        preview = null;
        next.textContent = files.length > 0 ? "Read again" : "Start without history";
        result.replaceChildren();
        chosen.replaceChildren(
          ...files.map((file) =>
            element(
              "div",
              { className: "controls event" },
              element("span", {}, file.name),
              button("Remove", () => choose(files.filter((other) => other !== file))),
            ),
          ),
        );
        settings.replaceChildren(
          ...(files.length > 0 ? [Object.assign(readingFields(power), { open, onchange: read })] : []),
        );
        const wish = {
          latitude: place?.latitude,
          longitude: place?.longitude,
          timezone: basics.timezone,
          power,
          files: await Promise.all(files.map(encoded)),
        };
        /** @type {Preview} */
        const answer = await send("POST", "previews", wish).catch((refusal) => {
          settings.querySelector("details")?.setAttribute("open", "");
          throw refusal;
        });
        if (ours !== turn) return;
        preview = answer;
        if (files.length > 0) next.textContent = answer.plant ? "Next" : "Read it so";
        const parts = [
          doubts(answer),
          ...questionFields(answer.questions, power),
          ...(answer.history ? historyCharts(answer.history, String(basics.timezone)) : []),
        ];
        result.replaceChildren(element("div", {}, ...parts));
      });
    /** @param {Export[]} others */
    function choose(others) {
      files = others;
      if (files.length === 0) power = {};
      read();
    }
    async function go() {
      if (!preview?.plant && files.length === 0) await read();
      if (preview?.plant) askModules(preview.plant, preview);
      else if (files.length > 0) await read();
    }
    show(
      1,
      "What has it produced?",
      element(
        "p",
        {},
        "Export the production from your inverter or its portal. A few weeks will do, and a year is better.",
      ),
      dropZone("Drop exports here, as CSV, Excel, JSON or a zip, or choose them.", (more) =>
        attempt("Reading…", async () => choose([...files, ...(await more)])),
      ),
      form(go, chosen, line, result, settings, row(button("Back", askPlace), next)),
    );
    read();
  }

  /** @type {(proposal: Plant, preview: Preview) => void} */
  function askModules(proposal, preview) {
    const { line, attempt } = progressLine();
    const proposed = JSON.stringify(proposal);
    if (typed?.proposed !== proposed) typed = { proposed, plant: JSON.parse(proposed) };
    const { plant } = typed;
    const undo = async () => {
      if (created) await send("DELETE", `plants/${created}`);
      created = "";
    };
    const create = async () => {
      await undo();
      created = (await send("POST", "plants", { ...plant, name: basics.name })).name;
      let savedAt = "";
      try {
        for (const file of files) savedAt = (await upload(created, "power", file)).saved_at;
      } catch (refusal) {
        await undo().catch(() => {});
        throw refusal;
      }
      follow(savedAt);
    };
    const own = { ...preview, notices: preview.notices.filter(({ kind }) => kind === "array-doubtful") };
    show(
      2,
      files.length > 0 ? "Are these your modules?" : "What are your modules?",
      element("p", {}, files.length > 0 ? `${preview.basis} Correct what you know better.` : preview.basis),
      doubts(own),
      form(
        () => attempt("Saving…", create),
        arrayFields(plant.arrays),
        limitFields(plant),
        element("p", { className: "caption" }, preview.terms.join(" ")),
        line,
        row(button("Back", askHistory), mainButton("Create the plant")),
      ),
    );
  }

  /** @param {string} savedAt a run from before then has not seen all the exports */
  async function follow(savedAt) {
    const [list, trouble] = [element("ul", { className: "progress", role: "status" }), element("div", {})];
    show(
      3,
      "The first forecast is on its way",
      list,
      trouble,
      element("p", { className: "caption" }, "This takes a minute or two. It goes on if you close the page."),
    );
    for (let asked = 0; list.isConnected; asked++) {
      /** @type {Entry | Error | undefined} */
      const entry = await get(`plants?name=${created}`).then(
        ({ plants }) => plants[0],
        (error) => error,
      );
      const last = entry instanceof Error ? null : entry?.last_run;
      const run = last && !(Date.parse(last.requested_at) < Date.parse(savedAt) - 1000) ? last : null;
      if (run?.status === "succeeded" && list.isConnected) return location.replace(`#${created}`);
      const stages = [
        "The plant is saved",
        "Starting",
        `Fetching the weather${files.length > 0 ? ", learning from your history" : ""} and forecasting`,
      ];
      const done = run ? 2 : 1;
      list.replaceChildren(
        ...stages.map((text, index) =>
          element("li", { className: index < done ? "done" : index === done ? "under-way" : "" }, text),
        ),
      );
      const why = entry instanceof Error ? entry.message : /failed|waiting/.test(run?.status ?? "") && run?.reason;
      const onward = element("a", { href: `#/settings/${created}` }, "Change the plant or its files");
      trouble.replaceChildren(
        ...(why ? [notice("No forecast yet", [inPageWords(why)], element("p", {}, onward))] : []),
      );
      await new Promise((resolve) => setTimeout(resolve, Math.min(30_000, 1000 * 1.05 ** asked)));
    }
  }

  askPlace();
  return [root];
}
