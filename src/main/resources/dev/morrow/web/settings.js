import { get, request, send } from "./api.js";
import { moment } from "./dates.js";
import { card, element, select } from "./elements.js";
import { dropZone, readingFields, upload } from "./exports.js";
import {
  arrayFields,
  carefulButton,
  form,
  inPageWords,
  keyField,
  limitFields,
  mainButton,
  numberField,
  progressLine,
  row,
} from "./forms.js";
import { zoneField } from "./place.js";

/** @import { Keys, Plant } from "./api.js" */

const MOST_FILES_SHOWN = 50;

/**
 * With the tag by which a save can tell that somebody else has changed it.
 * @param {string} name
 * @returns {Promise<{ plant: Plant, tag: string }>}
 */
export async function loadPlant(name) {
  const response = await request(`plants/${name}`);
  return { plant: await response.json(), tag: response.headers.get("etag") ?? "*" };
}

/** @param {{ plant: Plant, tag: string }} loaded */
function description({ plant, tag }) {
  const { line, attempt } = progressLine();
  /** @type {Keys} */
  const power = { ...plant.power };
  plant.arrays = [plant.arrays].flat();
  const save = async () => {
    const body = JSON.stringify({ ...plant, power: Object.values(power).some(Boolean) ? power : undefined });
    await request(`plants/${plant.name}`, { method: "PUT", body, headers: { "if-match": tag } });
    ({ tag } = await loadPlant(plant.name));
    return "Saved. The forecast follows in a minute or two.";
  };
  const degrees = { required: true, inputMode: "text" };
  return card(
    {
      title: "The plant",
      wide: true,
      caption: "This is its plant.yaml. Comments, and keys that are not shown here, are kept.",
    },
    form(
      () => attempt("Saving…", save),
      row(
        numberField("Latitude", plant, "latitude", degrees),
        numberField("Longitude", plant, "longitude", degrees),
        zoneField(plant),
        keyField("Group", element("input", { placeholder: "none" }), plant, "group"),
      ),
      arrayFields(plant.arrays),
      limitFields(plant),
      readingFields(power),
      mainButton("Save"),
      line,
    ),
  );
}

/** @param {string} name */
function dataFiles(name) {
  const { line, attempt } = progressLine();
  const list = element("div", {});
  /** @type {Keys} */
  const chosen = { folder: "power" };
  const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;
  async function draw() {
    /** @type {{ files: { file: string, saved_at: string }[] }} */
    const { files } = await get(`plants/${name}/files`);
    /** @param {string} file */
    const remove = (file) =>
      attempt("Removing…", () => send("DELETE", `plants/${name}/files/${encodeURIComponent(file)}`).then(draw));
    list.replaceChildren(
      ...files
        .sort((a, b) => Date.parse(b.saved_at) - Date.parse(a.saved_at))
        .slice(0, MOST_FILES_SHOWN)
        .map(({ file, saved_at }) =>
          element(
            "div",
            { className: "controls event" },
            element("span", {}, `${file}, saved ${moment(saved_at, zone)}`),
            carefulButton("Remove", "Remove this file?", () => remove(file)),
          ),
        ),
      files.length > MOST_FILES_SHOWN ? `These are the newest ${MOST_FILES_SHOWN} of ${files.length}.` : "",
    );
  }
  attempt("", draw);
  const kinds = select([
    ["power", "Production"],
    ["weather", "Weather forecasts"],
    ["measured", "Measured irradiance"],
  ]);
  return card(
    { title: "Data files", wide: true, caption: "Where exports overlap, the one that was added last counts." },
    list,
    row(keyField("New files hold", kinds, chosen, "folder")),
    dropZone("Drop files here, or choose them.", (files) =>
      attempt("Reading…", async () => {
        const said = [];
        for (const file of await files) {
          const lines = await upload(name, String(chosen.folder), file).then(
            ({ notices }) => [`Added ${file.name}.`, ...notices.map(({ text }) => text)],
            (error) => [`${file.name} was not added.`, error.message],
          );
          said.push(...lines.map(inPageWords));
        }
        await draw();
        return said.join("\n");
      }),
    ),
    line,
  );
}

/** @param {string} name */
function removal(name) {
  const { line, attempt } = progressLine();
  const remove = () => send("DELETE", `plants/${name}`).then(() => location.replace("#"));
  return card(
    {
      title: "Remove the plant",
      wide: true,
      caption:
        "It is no longer forecast, and its files are set aside. Its readings and past forecasts are kept, and a new plant of the same name and place goes on from them.",
    },
    carefulButton("Remove the plant", `Remove ${name}?`, () => attempt("Removing…", remove)),
    line,
  );
}

/**
 * @param {string} name
 * @param {{ plant: Plant, tag: string } | Error} plant
 */
export const settingsView = (name, plant) => [
  element("nav", {}, element("a", { href: `#${name}` }, "Back to the forecast")),
  element("h1", { tabIndex: -1 }, `Settings of ${name}`),
  element(
    "div",
    { className: "cards" },
    plant instanceof Error ? card({ title: "The plant", wide: true, caption: plant.message }) : description(plant),
    dataFiles(name),
    removal(name),
  ),
];
