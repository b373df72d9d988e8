import { get, send } from "./api.js";
import { card, element, field, select } from "./elements.js";
import { carefulButton, form, mainButton, progressLine, row } from "./forms.js";
import { secretNotice } from "./signin.js";

/** @typedef {{ name: string, read_only: boolean, send_only: boolean, plants: string[], created_at: string }} Token */

/** @param {Token} token */
const inWords = ({ name, read_only, send_only, plants, created_at }) =>
  `${name} may ${send_only ? "send readings" : read_only ? "read" : "read and change"}, for ${plants.join(", ") || "all plants"}. Made ${created_at.slice(0, 10)}.`;

/** @param {string[]} plants */
export function tokensView(plants) {
  const { line, attempt } = progressLine();
  const [list, secret] = [element("div", {}), element("div", {})];
  const wish = { name: "", may: "read", plant: "" };
  async function draw() {
    /** @type {{ tokens: Token[] }} */
    const { tokens } = await get("tokens");
    /** @param {string} name */
    const revoke = async (name) => {
      await send("DELETE", `tokens/${name}`);
      secret.replaceChildren();
      await draw();
    };
    list.replaceChildren(
      ...tokens.map((token) =>
        element(
          "div",
          { className: "controls event" },
          element("span", {}, inWords(token)),
          carefulButton("Revoke", "Whatever uses it will stop.", () => attempt("Revoking…", () => revoke(token.name))),
        ),
      ),
    );
  }
  async function make() {
    const { name, may, plant } = wish;
    const { token } = await send("POST", "tokens", {
      name,
      read_only: may === "read",
      send_only: may === "send",
      plants: plant ? [plant] : [],
    });
    secret.replaceChildren(secretNotice(`The token ${name}`, "Copy it now. It is never shown again.", token));
    await draw();
  }
  attempt("", draw);
  return [
    element("h1", { tabIndex: -1 }, "Tokens"),
    element(
      "div",
      { className: "cards" },
      card(
        {
          title: "Who may use this Morrow",
          wide: true,
          caption:
            "Give each program its own. Home Assistant needs one that may read and change, a logger one that may send, and most others one that may read.",
        },
        list,
        form(
          () => attempt("Making it…", make),
          row(
            field(
              "Name",
              element("input", {
                required: true,
                pattern: "[a-z0-9][a-z0-9\\-]{0,39}",
                title: "Up to 40 of a-z, 0-9 and -",
              }),
              wish,
              "name",
            ),
            field(
              "May",
              select([
                ["read", "Read"],
                ["write", "Read and change"],
                ["send", "Only send readings"],
              ]),
              wish,
              "may",
            ),
            field("For", select([["", "All plants"], ...plants.map((name) => [name, name])]), wish, "plant"),
            mainButton("Make a token"),
          ),
        ),
        line,
        secret,
      ),
    ),
  ];
}
