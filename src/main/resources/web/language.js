import en from "./messages-en.js";
import zh from "./messages-zh.js";

/** @typedef {keyof typeof en} MessageKey */

const STORED = "salpa.language";

/** A browser may forbid storage. The address then keeps the choice. @param {string} [choice] */
function stored(choice) {
  try {
    if (choice) localStorage.setItem(STORED, choice);
    return localStorage.getItem(STORED);
  } catch {
    return null;
  }
}

const language = [
  new URLSearchParams(location.search).get("lang"),
  stored(),
  ...navigator.languages,
]
  .map((tag) => tag?.slice(0, 2).toLowerCase())
  .find((code) => code === "en" || code === "zh");
const messages = language === "zh" ? zh : en;

/**
 * Fills each {name}. Where a message has two forms, split by "|", the first is for a count of 1.
 * @param {MessageKey} key
 * @param {Record<string, string | number | undefined>} values
 */
export function t(key, values = {}) {
  const [one, other = one] = messages[key].split("|");
  return (values.count === 1 ? one : other).replace(/{(\w+)}/g, (_, name) =>
    name === "count" ? Number(values.count).toLocaleString("en") : `${values[name] ?? ""}`,
  );
}

/**
 * The message for a symbol of the API. One that a later release adds is shown as it is.
 * @param {string} group
 * @param {string} symbol
 * @param {Record<string, string | number | undefined>} [values]
 */
export function named(group, symbol, values) {
  const key = `${group}.${symbol}`;
  return key in messages ? t(/** @type {MessageKey} */ (key), values) : symbol;
}

export function switchLanguage() {
  const address = new URL(location.href);
  const other = language === "zh" ? "en" : "zh";
  stored(other);
  address.searchParams.set("lang", other);
  location.replace(address);
}
