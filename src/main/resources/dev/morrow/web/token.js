/** A token lasts as long as the tab, unless its owner asks for more. */
const KEY = "morrow-token";

export const savedToken = () => sessionStorage.getItem(KEY) ?? localStorage.getItem(KEY);

export function forgetToken() {
  sessionStorage.removeItem(KEY);
  localStorage.removeItem(KEY);
}

/** @type {(token: string, remember: boolean) => void} */
export function saveToken(token, remember) {
  forgetToken();
  (remember ? localStorage : sessionStorage).setItem(KEY, token);
}
