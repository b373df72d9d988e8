import { plot } from "./charts.js";
import { card, element, table, tiles } from "./elements.js";

/**
 * @typedef {object} Section
 * @property {string} title
 * @property {string} caption
 * @property {boolean} wide
 * @property {import("./charts.js").Chart | null} chart
 * @property {Parameters<typeof table>[0] | null} table
 * @property {Parameters<typeof table>[0] | null} folded
 * @property {string[]} notes
 * @property {string} code
 */

/** @type {{ title: string, summary: string, lead: string, tiles: Parameters<typeof tiles>[0], sections: Section[], footer: string }} */
const report = JSON.parse(document.getElementById("report")?.textContent ?? "");

document.title = `${report.title} · Morrow`;
document
  .querySelector("main")
  ?.append(
    element("h1", {}, report.title),
    element("p", { className: "summary" }, report.summary),
    element("p", { className: "lead" }, report.lead),
    tiles(report.tiles),
    element(
      "div",
      { className: "cards" },
      ...report.sections.map((section) =>
        card(
          section,
          section.chart && plot(section.chart),
          section.table && table(section.table),
          section.folded && element("details", {}, element("summary", {}, "Every metric"), table(section.folded)),
          ...section.notes.map((note) => element("p", {}, note)),
          section.code ? element("pre", {}, section.code) : null,
        ),
      ),
    ),
    element("footer", {}, report.footer),
  );
