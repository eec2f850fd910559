import { byId, fill, small, table } from "./dom.js";
import { count, number, words } from "./format.js";

/** @import { Plan } from "./plan.js" */

/** @type {Record<string, string>} */
const FIGURES = {
  duration: "Time",
  assumedDowntime: "Repair time",
  processingPower: "Working power",
  idlePower: "Idle power",
  sleepPower: "Sleeping power",
};

/** @param {Plan} plan @param {Deviation} deviation */
function deviationRow(
  { formats, energy },
  { figure, stationId, machineId, route, step, model, learned },
) {
  const subject = machineId ?? (route ? `step ${step} of ${route}` : stationId);
  /** @param {number} value */
  const shown = (value) =>
    figure.endsWith("Power") ? `${number(value)} ${energy.powerUnit}` : formats.span(value);
  return [
    `${FIGURES[figure] ?? figure} of ${subject}`,
    [shown(learned), small(`model: ${shown(model)}`)],
  ];
}

/** @param {Plan} plan */
function policyRows({ schedule: { learned }, formats }) {
  if (!learned) return [];
  return [
    ["A lot arrives every", formats.span(learned.arrivalGap)],
    ["A search looks ahead", formats.span(learned.window)],
    ...learned.flowFactors.map(({ name, value }) => [`Flow factor at ${name}`, number(value)]),
    ...learned.rule.map(({ name, value }) => [
      `Rule: ${words(name.replace(/[A-Z]/g, "_$&")).toLowerCase()}`,
      number(value),
    ]),
  ];
}

/** Where the floor differs from the model; the arrivals, the flow factors and the rule's settings. @param {Plan} plan */
export function showLearned(plan) {
  const { learned, deviations = [] } = plan.schedule;
  const rows = [...deviations.map((each) => deviationRow(plan, each)), ...policyRows(plan)];
  byId("learned-card").hidden = rows.length === 0;
  byId("learned-caption").textContent = learned
    ? `${count(learned.tuningRounds, "round")} of tuning`
    : "";
  fill(
    byId("learned"),
    table(["What", "#Value"], rows, (row) => row),
  );
}
