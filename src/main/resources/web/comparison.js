import { element, table } from "./dom.js";
import { number } from "./format.js";
import { named, t } from "./language.js";

/** @import { Formats } from "./format.js" */
/** @typedef {{key: keyof Objectives, name: string, text: (value: number) => string}} Measure */

/** @param {Formats} formats @returns {Measure[]} */
export function measures(formats) {
  /** @type {[keyof Objectives, Measure["text"]][]} */
  const all = [
    ["makespan", (value) => formats.span(value)],
    ["totalTardiness", (value) => (value ? formats.span(value) : "0")],
    ["lateLots", number],
    ["energy", (value) => formats.energy(value)],
    ["energyCost", (value) => formats.money(value)],
    ["carbon", (value) => formats.carbon(value)],
  ];
  return all.map(([key, text]) => ({ key, name: named("measure", key), text }));
}

/** @param {number} value @param {(value: number) => string} text */
const signed = (value, text) => (value ? `${value < 0 ? "−" : "+"}${text(Math.abs(value))}` : "0");

/**
 * A difference where less is better. Its sign says so as well as its colour.
 * @param {number} difference
 * @param {(value: number) => string} text
 */
export function change(difference, text) {
  if (Math.abs(difference) < 1e-6) return t("same");
  return element("b", { class: difference < 0 ? "good" : "bad" }, signed(difference, text));
}

/**
 * Two plans side by side, or the first alone.
 * @param {Formats} formats
 * @param {[string, Objectives]} first
 * @param {[string, Objectives]} [second]
 * @param {Noise} noise the range of each difference that may be chance
 */
export function comparison(formats, [name, base], second, noise = {}) {
  const shown = measures(formats).filter(({ key }) => base[key] != null);
  const headings = ["", `#${name}`, ...(second ? [`#${second[0]}`, `#${t("change")}`] : [])];
  return table(headings, shown, ({ key, name, text }) => {
    const before = base[key] ?? 0;
    if (!second) return [name, text(before)];
    const after = second[1][key] ?? 0;
    const [low, high] = noise[key]?.map((end) => signed(end, text)) ?? [];
    return low
      ? [
          name,
          text(before),
          `≈ ${text(before)}`,
          [t("withinNoise"), element("small", {}, t("range", { start: low, end: high }))],
        ]
      : [name, text(before), text(after), change(after - before, text)];
  });
}
