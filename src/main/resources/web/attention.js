import { whyUnplanned } from "./descriptions.js";
import { blank, byId, fill, link, pill, small, table } from "./dom.js";
import { named, t } from "./language.js";

/** @import { Plan } from "./plan.js" */
/** @typedef {[kind: string, subject: HTMLElement, what: string, why?: string]} Concern */

/** @param {Plan} plan @returns {Concern[]} */
function machinesDown({ down, schedule: { assumedDown = [] }, formats }) {
  return [...down.values()].map(({ machineId, state, until }) => {
    const assumed = assumedDown.some((outage) => outage.machineId === machineId);
    const back = until
      ? t(assumed ? "assumedBack" : "expectedBack", { time: formats.time(until) })
      : undefined;
    return [t("down"), link("machine", machineId), named("state", state), back];
  });
}

/** @param {Plan} plan @returns {Concern[]} */
function brokenRules({
  schedule: { brokenPins = [], waitBreaches = [], shortBatches = [] },
  formats,
}) {
  return [
    ...brokenPins.map(
      /** @returns {Concern} */ ({ lotId, step, reason }) => [
        t("pin"),
        link("lot", lotId),
        t("pinNotKept", { step }),
        reason,
      ],
    ),
    ...waitBreaches.map(
      /** @returns {Concern} */ ({ lotId, step, waited, maxWait }) => [
        t("queueTime"),
        link("lot", lotId),
        t("waitsForStep", { length: formats.span(waited), step }),
        t("limitIs", { length: formats.span(maxWait) }),
      ],
    ),
    ...shortBatches.map(
      /** @returns {Concern} */ ({ machineId, start, pieces, min }) => [
        t("batch"),
        link("machine", machineId),
        t("startsWithPieces", { time: formats.time(start), count: pieces }),
        t("minimumIs", { min }),
      ],
    ),
  ];
}

/** @param {Plan} plan */
export function showAttention(plan) {
  const { unplanned = [], unplannedCount } = plan.schedule;
  const concerns = [
    ...unplanned.map(
      /** @returns {Concern} */ (lot) => [
        t(lot.heldBy ? "held" : "unplanned"),
        link("lot", lot.lotId),
        whyUnplanned(lot),
      ],
    ),
    ...machinesDown(plan),
    ...brokenRules(plan),
  ];
  fill(
    byId("attention"),
    concerns.length === 0
      ? blank(t("nothingToAttend"))
      : table(
          [t("what"), t("which"), t("why")],
          concerns,
          ([kind, subject, what, why]) => [pill(kind, "bad"), subject, [what, why && small(why)]],
          unplannedCount - unplanned.length,
        ),
  );
}
