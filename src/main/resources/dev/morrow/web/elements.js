/** The parts of a page. Text only ever enters as text, never as markup. */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {NoInfer<Partial<HTMLElementTagNameMap[Tag]>>} properties
 * @param {...(Node | string | false | null | undefined)} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  for (const child of children) if (child) made.append(child);
  return made;
}

/**
 * To about three digits; a dash for a missing number.
 * @param {number | null | undefined} value
 * @param {number} [places] after the point, instead
 */
export function number(value, places) {
  if (value == null) return "–";
  const size = Math.abs(value);
  return value.toLocaleString("en-US", { maximumFractionDigits: places ?? (size >= 100 ? 0 : size >= 10 ? 1 : 2) });
}

/**
 * The unit that suits a value in kW or kWh, and how many of those it is.
 * @param {number | null | undefined} kilo
 */
export const prefix = (kilo) => ((kilo ?? 0) >= 1000 ? { letter: "M", size: 1000 } : { letter: "k", size: 1 });

/** @type {(kilo: number | null | undefined, unit: "W" | "Wh" | "Wp") => string} */
export function amount(kilo, unit) {
  const { letter, size } = prefix(kilo);
  return kilo == null ? "–" : `${number(kilo / size)} ${letter}${unit}`;
}

/** @param {string} text */
export const sentence = (text) =>
  text.replace(/^[a-z]+ /, (word) => word[0].toUpperCase() + word.slice(1)).replace(/\.?$/, ".");

/** @param {{ label: string, value: string, detail: string }[]} figures */
export function tiles(figures) {
  return element(
    "div",
    { className: "tiles" },
    ...figures.map(({ label, value, detail }) =>
      element(
        "div",
        { className: "tile" },
        element("span", {}, label),
        element("strong", {}, value),
        element("span", {}, detail),
      ),
    ),
  );
}

/** @param {{ header: string[], rows: string[][] }} content */
export function table({ header, rows }) {
  /** @type {(tag: "th" | "td", cells: string[]) => HTMLElement} */
  const row = (tag, cells) => element("tr", {}, ...cells.map((cell) => element(tag, {}, cell)));
  const body = element("tbody", {});
  for (const cells of rows) body.append(row("td", cells));
  return element(
    "div",
    { className: "scroll", tabIndex: 0 },
    element("table", {}, element("thead", {}, row("th", header)), body),
  );
}

/**
 * @param {{ title: string, caption?: string, wide?: boolean }} heading
 * @param {...(Node | false | null | undefined)} content
 */
export function card({ title, caption, wide }, ...content) {
  return element(
    "section",
    { className: wide ? "card wide" : "card" },
    element("h2", {}, title),
    element("p", { className: "caption" }, caption),
    ...content,
  );
}

/** @param {string[][]} options each a value and its text */
export const select = (options) =>
  element("select", {}, ...options.map(([value, text]) => element("option", { value }, text)));

/**
 * A control under its label, which keeps its value in a key of the given object.
 * @template {string} Key
 * @param {string} label
 * @param {HTMLInputElement | HTMLSelectElement} control
 * @param {Record<Key, string>} values
 * @param {Key} key
 */
export function field(label, control, values, key) {
  Object.assign(control, { id: `field-${key}`, value: values[key] });
  control.addEventListener("input", () => (values[key] = control.value));
  return element("div", {}, element("label", { htmlFor: control.id }, label), control);
}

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
