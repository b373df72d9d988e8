/** A token lasts as long as the tab, unless its owner asks for more. */
const KEY = "morrow-token";

export const savedToken = () => sessionStorage.getItem(KEY) ?? localStorage.getItem(KEY);

/** With all else that the pages have kept. Behind a proxy, the storage is also that of other programs. */
export function forgetToken() {
  for (const storage of [sessionStorage, localStorage])
    for (const key of Object.keys(storage)) if (key.startsWith("morrow-")) storage.removeItem(key);
}

/** @type {(token: string, remember: boolean) => void} */
export function saveToken(token, remember) {
  forgetToken();
  (remember ? localStorage : sessionStorage).setItem(KEY, token);
}
