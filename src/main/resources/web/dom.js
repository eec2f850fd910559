import { t } from "./language.js";

// All content becomes text nodes, so an id or a reason can never be taken for markup.

/** @param {string} id */
export const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {string} id a select, an input or a button */
export const control = (id) => /** @type {HTMLInputElement} */ (byId(id));

/** @param {Content[]} content */
const present = (content) => content.filter((item) => item !== false && item !== undefined);

/**
 * @param {string} tag
 * @param {Record<string, string>} attributes
 * @param {Content[]} content
 */
export function element(tag, attributes, ...content) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...present(content));
  return made;
}

/**
 * Changes only what differs, so focus, scrolling and a click under way survive a new plan.
 * @param {Element} target
 * @param {Content[]} content
 */
export function fill(target, ...content) {
  patchChildren(target, element("div", {}, ...content));
}

/** @param {Element} target @param {Element} wanted */
function patchChildren(target, wanted) {
  const old = [...target.childNodes];
  const fresh = [...wanted.childNodes];
  for (const surplus of old.slice(fresh.length)) surplus.remove();
  fresh.forEach((node, index) => {
    const current = old[index];
    if (!current) target.append(node);
    else if (!current.isEqualNode(node)) patch(current, node);
  });
}

/** @param {ChildNode} current @param {ChildNode} wanted */
function patch(current, wanted) {
  if (
    current instanceof Element &&
    wanted instanceof Element &&
    current.tagName === wanted.tagName
  ) {
    for (const name of current.getAttributeNames()) {
      if (!wanted.hasAttribute(name)) current.removeAttribute(name);
    }
    for (const { name, value } of wanted.attributes) current.setAttribute(name, value);
    patchChildren(current, wanted);
  } else {
    current.replaceWith(wanted);
  }
}

/**
 * Keeps the selection if it is still on offer.
 * @param {string} id
 * @param {string[]} values
 * @param {string[]} labels
 */
export function offer(id, values, labels = values) {
  const select = control(id);
  const before = select.value;
  fill(select, ...values.map((value, index) => element("option", { value }, labels[index])));
  if (values.length > 0) select.value = values.includes(before) ? before : values[0];
}

const MOST_ROWS = 200;

/**
 * @template T
 * @param {string[]} headings one that starts with # is for a column of figures
 * @param {T[]} items
 * @param {(item: T) => (Content | Content[])[]} cells
 * @param {number} unlisted how many more there are
 */
export function table(headings, items, cells, unlisted = 0) {
  /** @param {string} tag @param {(Content | Content[])[]} contents */
  const row = (tag, contents) =>
    element(
      "tr",
      {},
      ...contents.map((content, column) =>
        element(
          tag,
          headings[column].startsWith("#") ? { class: "number" } : {},
          ...[content].flat(),
        ),
      ),
    );
  const rest = Math.max(0, items.length - MOST_ROWS) + unlisted;
  return element(
    "table",
    {},
    element(
      "thead",
      {},
      row(
        "th",
        headings.map((heading) => heading.replace(/^#/, "")),
      ),
    ),
    element(
      "tbody",
      {},
      ...items.slice(0, MOST_ROWS).map((item) => row("td", cells(item))),
      rest > 0 &&
        element(
          "tr",
          {},
          element(
            "td",
            { colspan: `${headings.length}`, class: "note" },
            t("andMore", { count: rest }),
          ),
        ),
    ),
  );
}

/** @param {string} text @param {Record<string, string>} attributes */
export const button = (text, attributes) =>
  element("button", { type: "button", ...attributes }, text);

/** @param {Match["kind"]} kind @param {string} id */
export const link = (kind, id) => button(id, { class: "link", [`data-${kind}`]: id });

/**
 * Listens to all elements with this data attribute, also to those that come later. A listener on the
 * element itself would outlive what {@link fill} writes into it.
 * @param {string} name
 * @param {(value: string, data: DOMStringMap) => void} act
 */
export function onClick(name, act) {
  document.addEventListener("click", ({ target }) => {
    const clicked = target instanceof Element && target.closest(`[data-${name}]`);
    if (clicked instanceof HTMLElement) act(clicked.dataset[name] ?? "", clicked.dataset);
  });
}

/** @param {string} text @param {"good" | "bad" | ""} tone */
export const pill = (text, tone = "") => element("span", { class: `pill ${tone}` }, text);

/** @param {string} text */
export const blank = (text) => element("p", { class: "blank" }, text);

/** @param {Content[]} content */
export const lead = (...content) => element("p", { class: "lead" }, ...content);

/** @param {string} text */
export const small = (text) => element("small", {}, text);

/** @param {string} title @param {Content[]} lines */
export const tip = (title, ...lines) =>
  element(
    "div",
    { class: "tip" },
    element("b", {}, title),
    ...present(lines).map((line) => element("div", {}, line)),
  );
