// Charts that fit in a table's cell. The figures stand beside them, so a screen reader skips them.

/** @param {string} tag @param {Record<string, string | number>} attributes @param {Element[]} children */
function shape(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, `${value}`);
  made.append(...children);
  return made;
}

/** @param {string} name @param {number} width @param {number} height @param {Element[]} shapes */
const drawing = (name, width, height, shapes) =>
  shape(
    "svg",
    {
      class: name,
      viewBox: `0 0 ${width} ${height}`,
      preserveAspectRatio: "none",
      "aria-hidden": "true",
    },
    ...shapes,
  );

/**
 * Parts side by side.
 * @param {{kind: string, size: number}[]} parts
 * @param {number} [whole] the size that fills the bar, if it is more than their sum
 */
export function shareBar(parts, whole = 0) {
  let end = 0;
  const boxes = parts.map(({ kind, size }) => {
    end += size;
    return shape("rect", { class: kind, x: end - size, width: size, height: 1 });
  });
  return drawing("share-bar", Math.max(end, whole) || 1, 1, boxes);
}

/** Series of the same length, each drawn over the one before. @param {{kind: string, values: number[]}[]} series @param {number} most */
export function stepChart(series, most) {
  const areas = series.map(({ kind, values }) =>
    shape("path", {
      class: kind,
      d: `M0 ${most}${values.map((value) => `V${most - value}h1`).join("")}V${most}z`,
    }),
  );
  return drawing("step-chart", series[0].values.length, most, areas);
}
