import { element, small, table } from "./dom.js";
import { number } from "./format.js";

/** @import { Formats } from "./format.js" */
/** @typedef {{key: keyof Objectives, name: string, text: (value: number) => string}} Measure */

/** @param {Formats} formats @returns {Measure[]} */
export const measures = (formats) => [
  { key: "makespan", name: "Makespan", text: (value) => formats.span(value) },
  {
    key: "totalTardiness",
    name: "Tardiness",
    text: (value) => (value ? formats.span(value) : "0"),
  },
  { key: "lateLots", name: "Late lots", text: number },
  { key: "energy", name: "Energy", text: (value) => formats.energy(value) },
  { key: "energyCost", name: "Energy cost", text: (value) => formats.money(value) },
  { key: "carbon", name: "Carbon", text: (value) => `${number(value)} kg` },
];

/**
 * A difference where less is better. Its sign says so as well as its colour.
 * @param {number} difference
 * @param {(value: number) => string} text
 */
export function change(difference, text) {
  if (Math.abs(difference) < 1e-6) return "same";
  return element(
    "b",
    { class: difference < 0 ? "good" : "bad" },
    `${difference < 0 ? "−" : "+"}${text(Math.abs(difference))}`,
  );
}

/**
 * Two plans side by side, or the first alone.
 * @param {Formats} formats
 * @param {[string, Objectives]} first
 * @param {[string, Objectives]} [second]
 */
export function comparison(formats, [name, base], second) {
  const shown = measures(formats).filter(({ key }) => base[key] != null);
  const headings = ["Objective", `#${name}`, ...(second ? [`#${second[0]}`] : [])];
  return table(headings, shown, ({ key, name, text }) => {
    const before = base[key] ?? 0;
    if (!second) return [name, text(before)];
    const after = second[1][key] ?? 0;
    const difference = small("");
    difference.append(change(after - before, text));
    return [name, text(before), [text(after), difference]];
  });
}
