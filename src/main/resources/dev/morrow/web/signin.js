import { request } from "./api.js";
import { element, notice } from "./elements.js";
import { saveToken } from "./token.js";

/**
 * @param {string} title
 * @param {string[]} [why]
 */
export function signInForm(title, why = []) {
  const input = element("input", { type: "password", required: true, ariaLabel: "Token", autocomplete: "off" });
  const remember = element("input", { type: "checkbox" });
  const form = element(
    "form",
    {},
    input,
    element("button", {}, "Show my plants"),
    element("label", {}, remember, "Stay signed in on this device"),
  );
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    saveToken(input.value.replace(/[^\x21-\x7e]/g, "") || "?", remember.checked);
    dispatchEvent(new Event("morrow-changed"));
  });
  const where =
    "A new server prints a link to its log, which signs you in. Further tokens are made under Tokens, or with: morrow token create NAME. On AWS, terraform output -raw admin_token gives the first.";
  return notice(title, [...why, where], form);
}

/**
 * @param {string} title
 * @param {string} advice
 * @param {string} token
 */
export function secretNotice(title, advice, token) {
  const secret = element("input", {
    className: "secret",
    readOnly: true,
    value: token,
    ariaLabel: "New token",
    onfocus: () => secret.select(),
  });
  const made = notice(
    title,
    [advice],
    element("div", {}, secret, element("button", { onclick: () => made.remove() }, "I have kept it")),
  );
  return made;
}

/**
 * Trades the code of a new server's link for the owner's token.
 * @param {string} code
 */
export async function acceptInvitation(code) {
  try {
    const response = await request("tokens", { method: "POST", body: JSON.stringify({ name: "owner" }), token: code });
    const { token } = await response.json();
    saveToken(token, true);
    return secretNotice(
      "You are signed in on this device",
      "Keep this token, to sign in on others. It is shown only now.",
      token,
    );
  } catch {
    return notice("That link did not work", ["It works once, and only until the server is started again."]);
  }
}
