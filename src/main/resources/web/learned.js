import { byId, fill, table } from "./dom.js";
import { count, number, words } from "./format.js";

/** @import { Plan } from "./plan.js" */

/** The arrivals, the flow factors and the rule's settings. @param {Plan} plan */
export function showLearned({ schedule: { learned }, formats }) {
  byId("learned-card").hidden = !learned;
  if (!learned) return;
  byId("learned-caption").textContent = `${count(learned.tuningRounds, "round")} of tuning`;
  const rows = [
    ["A lot arrives every", formats.span(learned.arrivalGap)],
    ["A search looks ahead", formats.span(learned.window)],
    ...learned.flowFactors.map(({ name, value }) => [`Flow factor at ${name}`, number(value)]),
    ...learned.rule.map(({ name, value }) => [
      `Rule: ${words(name.replace(/[A-Z]/g, "_$&")).toLowerCase()}`,
      number(value),
    ]),
  ];
  fill(
    byId("learned"),
    table(["What", "#Value"], rows, (row) => row),
  );
}
