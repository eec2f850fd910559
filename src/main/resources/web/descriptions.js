import { named, t } from "./language.js";

/** @import { Formats } from "./format.js" */
/** @import { Plan } from "./plan.js" */

/** @param {(string | false | undefined)[]} parts */
export const dotted = (parts) => parts.filter(Boolean).join(" · ");

/** @param {Plan} plan @param {Span} span */
export const stretch = ({ formats }, span) =>
  t("stretch", { range: formats.range(span), length: formats.length(span.end - span.start) });

/** Its phase, its batch and its masks. @param {Plan} plan @param {Pass} pass */
export function marksOf(plan, pass) {
  const { operation } = pass;
  const phase = plan.phaseOf(operation);
  const mates = plan.matesOf(pass);
  return dotted([
    phase !== "planned" && named("phase", phase),
    operation.pinned && t("pinned"),
    operation.deferred && t("deferred"),
    operation.moved && t("moved"),
    operation.batchId &&
      (mates.length > 0 ? t("inBatchWith", { lots: mates.join(", ") }) : t("aloneInBatch")),
    operation.resources && t("holds", { masks: operation.resources.join(", ") }),
  ]);
}

/** @param {Plan} plan @param {LotOutlook} lot */
export function outlookOf({ formats }, { completion, expectedCompletion, due, lateness = 0 }) {
  return dotted([
    t("doneAt", { time: formats.time(completion) }),
    expectedCompletion !== undefined &&
      t("withArrivals", { value: formats.time(expectedCompletion) }),
    due !== undefined && t("dueAt", { time: formats.time(due) }),
    due !== undefined &&
      t(lateness > 0 ? "lateBy" : "toSpare", { length: formats.span(Math.abs(lateness)) }),
  ]);
}

/** @param {Plan} plan @param {Pass} pass @returns {string[]} a title, and further lines */
export function describePass(plan, pass) {
  const { operation, list } = pass;
  const lot = plan.lots.get(operation.lotId);
  const former = plan.movedFrom.get(operation);
  return [
    dotted([
      operation.lotId,
      t("stepOf", { step: operation.step, steps: lot?.stepCount }),
      operation.stepId,
    ]),
    dotted([list.machineId, operation.recipe, marksOf(plan, pass)]),
    stretch(plan, operation),
    former
      ? t("wasOn", {
          machine: former.list.machineId,
          time: plan.formats.time(former.operation.start),
        })
      : "",
    lot ? outlookOf(plan, lot) : "",
  ].filter(Boolean);
}

/** @param {Unplanned} lot */
export const whyUnplanned = ({ reason, heldBy }) =>
  heldBy === "PLANNER" ? t("heldByPlanner") : reason;

/** @param {Formats} formats @param {Command} command */
export function describeCommand(formats, { type, lotId, step, machineId, start, end, due }) {
  /** @param {number | string | undefined} time */
  const shown = (time) => (time ? formats.time(new Date(time).getTime()) : undefined);
  const values = {
    lot: lotId,
    step,
    machine: machineId,
    start: shown(start),
    end: shown(end),
    due: shown(due),
  };
  return named("command", type === "PIN" && start ? "PIN_AT" : type, values);
}
