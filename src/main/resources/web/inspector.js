import { csvLink } from "./api.js";
import { dotted, marksOf, outlookOf, whyUnplanned } from "./descriptions.js";
import { blank, byId, element, fill, lead, link, pill, small, table } from "./dom.js";
import { named, t } from "./language.js";
import { latenessTable } from "./lateness.js";
import { addressOf } from "./page.js";

/** @import { LotActions } from "./lot-actions.js" */
/** @import { Plan } from "./plan.js" */

/** @param {Operation} operation */
const stepOf = ({ step, stepId }) => [`${step}`, stepId && small(stepId)];

/** @param {Plan} plan @param {string} machineId */
export function showDispatchList(plan, machineId) {
  const { formats } = plan;
  const list = plan.listOf(machineId);
  fill(byId("machine-title"), machineId);
  if (byId("machine-links")) {
    const screen = element(
      "a",
      { class: "button", href: addressOf("operator", { machine: machineId }) },
      t("toolScreen"),
    );
    fill(byId("machine-links"), screen, csvLink(plan.schedule.shopId, machineId));
  }
  if (!list) return fill(byId("dispatch-list"), blank(t("loading")));
  fill(
    byId("dispatch-list"),
    lead(
      pill(named("state", list.state), plan.down.has(machineId) ? "bad" : ""),
      ` ${dotted([list.stationId, t("operations", { count: list.operations.length }), list.truncated && t("listCut")])}`,
    ),
    list.operations.length === 0
      ? blank(t("nothingPlanned"))
      : table(
          [t("kind.lot"), `#${t("step")}`, `#${t("start")}`, `#${t("end")}`],
          list.operations,
          (operation) => [
            [
              link("lot", operation.lotId),
              small(
                dotted([
                  marksOf(plan, { operation, list }),
                  plan.isLate(operation.lotId) && t("late"),
                ]),
              ),
            ],
            stepOf(operation),
            formats.time(operation.start),
            formats.time(operation.end),
          ],
        ),
  );
}

/** @param {Plan} plan @param {string} lotId @param {LotActions} [actions] */
export function showLot(plan, lotId, actions) {
  const lot = plan.lots.get(lotId);
  const unplanned = plan.unplanned(lotId);
  fill(byId("lot-title"), lotId);
  if (!plan.isCompleteFor(lotId)) return fill(byId("lot-details"), blank(t("loading")));
  if (!lot && !unplanned) return fill(byId("lot-details"), blank(t("lotNotInLine")));
  const passes = plan.passesOf(lotId);
  fill(
    byId("lot-details"),
    lot &&
      lead(
        plan.isLate(lotId) ? pill(t("late"), "bad") : pill(t("onTime"), "good"),
        plan.decision("EXPEDITE", lotId) && pill(t("expedited")),
        ` ${outlookOf(plan, lot)}`,
      ),
    unplanned &&
      lead(pill(t(unplanned.heldBy ? "held" : "unplanned"), "bad"), ` ${whyUnplanned(unplanned)}`),
    actions?.forLot(plan, lotId),
    lot?.latenessParts && latenessTable(plan, lot),
    passes.length > 0 &&
      table([`#${t("step")}`, t("kind.machine"), `#${t("start")}`, "#"], passes, (pass) => [
        stepOf(pass.operation),
        [link("machine", pass.list.machineId), small(marksOf(plan, pass))],
        plan.formats.time(pass.operation.start),
        actions?.forStep(plan, pass.operation),
      ]),
    lot && lot.completion > plan.schedule.horizonEnd && lead(t("beyondHorizon")),
  );
}
