import { element, field, sentence } from "./elements.js";

/** @import { Keys } from "./api.js" */

/** The server's advice is for those who edit files. */
export const inPageWords = (/** @type {string} */ text) =>
  sentence(
    text
      .replaceAll("under `power:` in plant.yaml", "under “Read it differently”")
      .replaceAll("`", "")
      .replace(/^the plant: /, ""),
  );

/**
 * A line that says what is under way, or what went wrong with it.
 * @returns {{ line: HTMLElement, attempt: (doing: string, work: () => Promise<string | void>) => Promise<void> }}
 */
export function progressLine() {
  const line = element("p", { role: "status", className: "lines" });
  /** @type {(text: string, failed: boolean) => void} */
  const say = (text, failed) => {
    line.textContent = text;
    line.classList.toggle("trouble", failed);
  };
  let turn = 0;
  return {
    line,
    attempt(doing, work) {
      const ours = ++turn;
      say(doing, false);
      return work().then(
        (done) => void (ours === turn && say(done ?? "", false)),
        (error) => void (ours === turn && say(inPageWords(error.message), true)),
      );
    },
  };
}

/**
 * @param {() => unknown} submit is not called again until it is over
 * @param {...(Node | false | null | undefined)} content
 */
export function form(submit, ...content) {
  let busy = false;
  const made = element("form", {}, ...content);
  made.addEventListener("submit", async (event) => {
    event.preventDefault();
    if (busy) return;
    busy = true;
    await submit();
    busy = false;
  });
  return made;
}

/** @type {(text: string, onclick: () => unknown) => HTMLButtonElement} */
export const button = (text, onclick) => element("button", { type: "button", onclick }, text);

/** @param {string} text */
export const mainButton = (text) => element("button", { className: "main" }, text);

/** @param {...(Node | false | null | undefined)} content */
export const row = (...content) => element("div", { className: "controls fields" }, ...content);

/**
 * A button that asks before it acts.
 * @type {(text: string, question: string, act: () => unknown) => HTMLElement}
 */
export function carefulButton(text, question, act) {
  const holder = element("span", { className: "controls" });
  const rest = () => holder.replaceChildren(button(text, ask));
  function ask() {
    const keep = button("Keep it", rest);
    holder.replaceChildren(
      question,
      Object.assign(button(`Yes, ${text.toLowerCase()}`, act), { className: "trouble" }),
      keep,
    );
    keep.focus();
  }
  rest();
  return holder;
}

let fields = 0;

/**
 * A control for one key of plant.yaml. Left empty, it removes the key.
 * @param {string} label
 * @param {HTMLInputElement | HTMLSelectElement} control
 * @param {Keys} keys
 * @param {string} key
 * @param {(text: string) => unknown} [parse]
 */
export function keyField(label, control, keys, key, parse = (text) => text) {
  const id = `${key}-${++fields}`;
  control.addEventListener("input", () => (keys[key] = control.value.trim() ? parse(control.value.trim()) : undefined));
  return field(label, control, { [id]: String(keys[key] ?? "") }, id);
}

/**
 * It takes a decimal comma too.
 * @param {string} label
 * @param {Keys} keys
 * @param {string} key
 * @param {Partial<HTMLInputElement>} [more]
 */
export function numberField(label, keys, key, more) {
  const input = element("input", {
    className: "number",
    inputMode: "decimal",
    pattern: " *-?([0-9]+[.,]?[0-9]*|[.,][0-9]+) *",
    title: "A number, with no unit",
    ...more,
  });
  return keyField(label, input, keys, key, (text) => Number(text.replace(",", ".")));
}

/**
 * It changes the list, and leaves alone the keys that it does not show.
 * @param {Keys[]} arrays
 */
export function arrayFields(arrays) {
  const holder = element("div", {});
  /** @param {() => unknown} change */
  const changing = (change) => () => {
    change();
    draw();
  };
  function draw() {
    holder.replaceChildren(
      ...arrays.map((array, index) =>
        element(
          "fieldset",
          {},
          element("legend", {}, String(array.name ?? `Array ${index + 1}`), array.tracker ? ", on a tracker" : ""),
          row(
            numberField("Size, kWp", array, "kwp", { required: true }),
            numberField("Tilt, °", array, "tilt", { required: !array.tracker }),
            numberField("Azimuth, °", array, "azimuth", { required: !array.tracker }),
            arrays.length > 1 &&
              button(
                "Remove",
                changing(() => arrays.splice(index, 1)),
              ),
          ),
        ),
      ),
      element(
        "p",
        { className: "caption" },
        "Tilt is 0 for flat modules. Azimuth is 0 north, 90 east, 180 south and 270 west.",
      ),
      button(
        "Add a roof",
        changing(() => arrays.push({})),
      ),
    );
  }
  draw();
  return holder;
}

/** @param {Keys} plant */
export const limitFields = (plant) =>
  row(
    !Array.isArray(plant.ac_limit_kw) &&
      numberField("Inverter's limit, kW", plant, "ac_limit_kw", { placeholder: "none" }),
    numberField("Export limit, kW", plant, "export_limit_kw", { placeholder: "none" }),
  );
