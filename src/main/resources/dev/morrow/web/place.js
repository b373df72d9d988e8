import { get } from "./api.js";
import { element, select } from "./elements.js";
import { button, form, keyField, progressLine, row } from "./forms.js";

/** @import { Keys, Place } from "./api.js" */

/** @param {Keys} keys with a timezone */
export function zoneField(keys) {
  const zones = new Set([String(keys.timezone), "UTC", ...Intl.supportedValuesOf("timeZone")]);
  return keyField(
    "Time zone",
    select([...zones].sort().map((zone) => [zone, zone.replaceAll("_", " ")])),
    keys,
    "timezone",
  );
}

/** @returns {Promise<string>} */
const ownCoordinates = () =>
  new Promise((resolve, reject) =>
    navigator.geolocation.getCurrentPosition(
      ({ coords }) => resolve(`${coords.latitude.toFixed(4)}, ${coords.longitude.toFixed(4)}`),
      () => reject(new Error("The browser did not give its location. Type a town or coordinates instead.")),
      { timeout: 20_000 },
    ),
  );

/**
 * Finds a place, and tells of each that is chosen; of null when what is typed is no longer that.
 * @param {(place: Place | null) => void} choose
 */
export function placeFinder(choose) {
  const input = element("input", {
    id: "place",
    required: true,
    placeholder: "Munich, or 48.14, 11.58",
    autocomplete: "off",
  });
  const found = element("div", { role: "radiogroup", ariaLabel: "Places", className: "choices" });
  const { line, attempt } = progressLine();
  async function search() {
    const typed = input.value;
    /** @type {{ places: Place[] }} */
    const { places } = await get(`places?name=${encodeURIComponent(typed)}`);
    if (typed !== input.value) return;
    found.replaceChildren(
      ...places.map((place, index) =>
        element(
          "label",
          {},
          element("input", { type: "radio", name: "place", checked: index === 0, onchange: () => choose(place) }),
          place.name,
        ),
      ),
    );
    if (places.length === 0) throw new Error("No such place was found. Try the nearest town, or coordinates.");
    choose(places[0]);
  }
  input.addEventListener("input", () => {
    found.replaceChildren();
    choose(null);
  });
  const locate = async () => {
    input.value = await ownCoordinates();
    await search();
  };
  return form(
    () => attempt("Looking…", search),
    row(
      element(
        "div",
        { className: "grows" },
        element("label", { htmlFor: input.id }, "Town, postcode or coordinates"),
        input,
      ),
      element("button", {}, "Find"),
      // Browsers give it only to pages that came over TLS or from this machine.
      isSecureContext && button("Use my location", () => attempt("Asking the browser…", locate)),
    ),
    element("p", { className: "caption" }, "Names are looked up at Open-Meteo, in the data of GeoNames."),
    found,
    line,
  );
}
