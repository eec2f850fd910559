import { companyOf, marksOf, outlookOf } from "./descriptions.js";
import { blank, byId, fill, lead, link, pill, small, table } from "./dom.js";
import { count, words } from "./format.js";
import { isDown } from "./plan.js";

/** @import { Plan } from "./plan.js" */

/** @param {Operation} operation */
const stepOf = ({ step, stepId }) => [`${step}`, stepId && small(stepId)];

/** @param {Plan} plan @param {DispatchList} list */
export function showDispatchList(plan, list) {
  const { formats } = plan;
  fill(
    byId("dispatch-list"),
    lead(
      pill(words(list.state), isDown(list) ? "bad" : ""),
      ` ${count(list.operations.length, "operation")} at ${list.stationId}`,
      list.truncated && ", cut short to fit its record",
    ),
    list.operations.length === 0
      ? blank("Nothing is planned on this machine.")
      : table(["Lot", "#Step", "#Start", "#End"], list.operations, (operation) => {
          const marks = [
            ...marksOf(plan, operation),
            ...companyOf(plan, { operation, list }),
            ...(plan.lateLots.has(operation.lotId) ? ["late"] : []),
          ];
          return [
            [link("lot", operation.lotId), marks.length > 0 && small(marks.join(" · "))],
            stepOf(operation),
            formats.time(operation.start),
            formats.time(operation.end),
          ];
        }),
  );
}

/** @param {Plan} plan @param {string} lotId */
export function showLot(plan, lotId) {
  const { formats } = plan;
  const lot = plan.lots.get(lotId);
  const unplanned = plan.schedule.unplanned.find((entry) => entry.lotId === lotId);
  const passes = plan.passesOf(lotId);
  const further = lot ? lot.stepCount - (passes.at(-1)?.operation.step ?? 0) : 0;
  byId("lot-title").textContent = lotId;
  fill(
    byId("lot-passes"),
    lot &&
      lead(
        plan.lateLots.has(lotId) ? pill("Late", "bad") : pill("On time", "good"),
        ` ${outlookOf(plan, lot)}`,
      ),
    unplanned && lead(pill("Unplanned", "bad"), ` ${unplanned.reason}`),
    !lot && !unplanned && blank("This lot has left the line."),
    passes.length > 0 &&
      table(["#Step", "Machine", "#Start", "#End"], passes, ({ operation, list }) => [
        stepOf(operation),
        [
          link("machine", list.machineId),
          small([...marksOf(plan, operation), ...companyOf(plan, { operation, list })].join(" · ")),
        ],
        formats.time(operation.start),
        formats.time(operation.end),
      ]),
    further > 0 && lead("Its later steps lie beyond the horizon."),
  );
}
