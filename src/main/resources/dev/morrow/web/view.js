/** What a reader has opened, scrolled to and focused outlasts a redrawing. */

/**
 * Each by a name that its successor will have too.
 * @param {Element} root
 * @param {string} selector
 */
function named(root, selector) {
  /** @type {Map<string, number>} */
  const counts = new Map();
  return new Map(
    [.../** @type {NodeListOf<HTMLElement>} */ (root.querySelectorAll(selector))].map((part) => {
      const card = part.closest("section")?.querySelector("h2")?.textContent;
      const kind = `${card} ${part.tagName} ${part.id || part.getAttribute("href")}`;
      counts.set(kind, (counts.get(kind) ?? 0) + 1);
      return [`${kind} ${counts.get(kind)}`, part];
    }),
  );
}

const FOCUSABLE = "a, button, input, select, summary, [tabindex]";

/**
 * @param {Element} root
 * @param {Node[]} children
 */
export function redraw(root, children) {
  const open = [...named(root, "details")].filter(([, details]) => details.hasAttribute("open"));
  const scrolled = [...named(root, ".scroll")].map(([name, part]) => ({ name, top: part.scrollTop }));
  const [focused] = [...named(root, FOCUSABLE)].find(([, part]) => part === document.activeElement) ?? [""];
  const top = scrollY;
  root.replaceChildren(...children);
  const folds = named(root, "details");
  for (const [name] of open) {
    folds.get(name)?.setAttribute("open", "");
    folds.get(name)?.dispatchEvent(new Event("toggle"));
  }
  const scrolls = named(root, ".scroll");
  for (const { name, top } of scrolled) scrolls.get(name)?.scrollTo({ top });
  named(root, FOCUSABLE).get(focused)?.focus({ preventScroll: true });
  scrollTo({ top });
}
