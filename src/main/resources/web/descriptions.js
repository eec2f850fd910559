import { words } from "./format.js";

/** @import { Plan } from "./plan.js" */

/** @param {Plan} plan @param {Span} span */
export const stretch = ({ formats }, { start, end }) =>
  `${formats.time(start)} to ${formats.time(end)} (${formats.length(end - start)})`;

/** @param {Plan} plan @param {Operation} operation */
export function marksOf(plan, operation) {
  const phase = plan.phaseOf(operation);
  return [
    phase !== "planned" && phase,
    operation.pinned && "pinned",
    operation.deferred && "waits on purpose",
    operation.moved && "moved",
  ].filter((mark) => mark !== false);
}

/** Its batch and its masks. @param {Plan} plan @param {Pass} pass */
export function companyOf(plan, pass) {
  const { batchId, resources } = pass.operation;
  const mates = plan.matesOf(pass);
  return [
    batchId && (mates.length > 0 ? `in a batch with ${mates.join(", ")}` : "alone in its batch"),
    resources && `holds ${resources.join(", ")}`,
  ].filter(Boolean);
}

/** @param {Plan} plan @param {LotOutlook} lot */
export function outlookOf({ formats }, { completion, expectedCompletion, due, lateness = 0 }) {
  const expected =
    expectedCompletion === undefined ? "" : ` (${formats.time(expectedCompletion)} with arrivals)`;
  const done = `Done ${formats.time(completion)}${expected}`;
  if (due === undefined) return done;
  const margin =
    lateness > 0
      ? `${formats.span(lateness)} late`
      : `${formats.span(Math.abs(lateness))} to spare`;
  return `${done}, due ${formats.time(due)}: ${margin}`;
}

/** @param {Plan} plan @param {Pass} pass @returns {string[]} a title, and further lines */
export function describePass(plan, { operation, list }) {
  const lot = plan.lots.get(operation.lotId);
  const former = plan.movedFrom.get(operation);
  return [
    `${operation.lotId}, step ${operation.step}${lot ? ` of ${lot.stepCount}` : ""}${operation.stepId ? ` (${operation.stepId})` : ""}`,
    [list.machineId, operation.recipe, ...marksOf(plan, operation)].filter(Boolean).join(" · "),
    companyOf(plan, { operation, list }).join(" · "),
    stretch(plan, operation),
    former ? `Was on ${former.list.machineId} at ${plan.formats.time(former.operation.start)}` : "",
    lot ? outlookOf(plan, lot) : "",
  ].filter(Boolean);
}

/** @type {Record<string, string>} */
const CAUSES = {
  ARRIVAL: "A lot arrived",
  MACHINE: "A machine changed state",
  LOT: "A lot changed",
  DRIFT: "The floor drifted",
  MODEL: "The model changed",
  COMMAND: "A planner asked",
  PERIODIC: "Routine refresh",
  PROGRESS: "Work went to plan",
  IMPROVED: "Found a better plan",
};

/** @param {string} cause */
export const describeCause = (cause) => CAUSES[cause] ?? words(cause);
