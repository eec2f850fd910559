import { byId, element, lead } from "./dom.js";

/** @param {string} title @param {Content[]} content */
export function showDialog(title, ...content) {
  const dialog = /** @type {HTMLDialogElement} */ (byId("dialog"));
  byId("dialog-title").textContent = title;
  byId("dialog-body").replaceChildren(element("div", {}, ...content));
  byId("dialog-close").onclick = () => dialog.close();
  dialog.showModal();
  return dialog;
}

/** @param {string} label @param {Record<string, string>} attributes those of an input */
export const field = (label, attributes) =>
  element("label", {}, label, element("input", attributes));

/** @param {string} label @param {string} name @param {string[]} values @param {string} [selected] */
export function choice(label, name, values, selected) {
  const options = values.map((value) =>
    element("option", value === selected ? { value, selected: "" } : { value }, value),
  );
  return element("label", {}, label, element("select", { name, required: "" }, ...options));
}

/** @param {HTMLElement} form @returns {Record<string, string>} */
export const valuesOf = (form) =>
  Object.fromEntries(
    [...new FormData(/** @type {HTMLFormElement} */ (form))].map(([name, value]) => [
      name,
      `${value}`,
    ]),
  );

/**
 * @param {{title: string, note: string, submit: string, fields: HTMLElement[]}} form
 * @param {(values: Record<string, string>) => void} take
 */
export function showForm({ title, note, submit, fields }, take) {
  const form = element(
    "form",
    {},
    ...fields,
    element("button", { type: "submit", class: "primary" }, submit),
  );
  const dialog = showDialog(title, lead(note), form);
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    dialog.close();
    take(valuesOf(form));
  });
}
