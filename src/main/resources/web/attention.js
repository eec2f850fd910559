import { blank, byId, fill, lead, link, pill, small, table } from "./dom.js";
import { count, words } from "./format.js";
import { isDown } from "./plan.js";

/** @import { Plan } from "./plan.js" */
/** @typedef {{kind: string, about: "lot" | "machine", id: string, what: string, why?: string}} Concern */

/** @param {Plan} plan @returns {Concern[]} */
function machinesDown({ lists, schedule, formats }) {
  return lists.filter(isDown).map(({ machineId, state, downtime }) => {
    const assumed = schedule.assumedDown.some((outage) => outage.machineId === machineId);
    const why =
      downtime[0] &&
      `${assumed ? "No estimate; assumed" : "Expected"} back ${formats.time(downtime[0].end)}`;
    return { kind: "Down", about: "machine", id: machineId, what: words(state), why };
  });
}

/** @param {Plan} plan @returns {Concern[]} */
function lotsAtRisk({ schedule, formats, lots, lateLots }) {
  /** @param {string} kind @param {string} id @param {string} what @param {string} [why] @returns {Concern} */
  const concern = (kind, id, what, why) => ({ kind, about: "lot", id, what, why });
  return [
    ...schedule.unplanned.map((lot) => concern("Unplanned", lot.lotId, lot.reason)),
    ...schedule.brokenPins.map((pin) =>
      concern("Pin", pin.lotId, `Step ${pin.step} is not as pinned`, pin.reason),
    ),
    ...[...lots.values()]
      .filter((lot) => lateLots.has(lot.lotId))
      .map((lot) =>
        concern(
          "Late",
          lot.lotId,
          `By ${formats.span(lot.lateness ?? 0)}`,
          lot.waitsMostAt
            ? `Queues ${formats.span(lot.waitsThere)} at ${lot.waitsMostAt}`
            : "Late even without queueing",
        ),
      ),
    ...schedule.waitBreaches.map(({ lotId, step, waited, maxWait }) =>
      concern(
        "Wait",
        lotId,
        `Waits ${formats.span(waited)} for step ${step}`,
        `The limit is ${formats.span(maxWait)}`,
      ),
    ),
  ];
}

/** @param {Plan} plan @returns {Concern[]} */
function shortBatches({ schedule, formats }) {
  return (schedule.shortBatches ?? []).map(({ machineId, start, pieces, min }) => ({
    kind: "Batch",
    about: "machine",
    id: machineId,
    what: `Starts ${formats.time(start)} with ${count(pieces, "piece")}`,
    why: `The minimum is ${min}`,
  }));
}

/** @param {Plan} plan */
export function showAttention(plan) {
  const concerns = [...machinesDown(plan), ...lotsAtRisk(plan), ...shortBatches(plan)];
  const unlisted = plan.schedule.unplannedCount - plan.schedule.unplanned.length;
  fill(
    byId("attention"),
    concerns.length === 0
      ? blank("Every lot is planned and on time, and no machine is down.")
      : table(["What", "Which", "Why"], concerns, ({ kind, about, id, what, why }) => [
          pill(kind, "bad"),
          link(about, id),
          [what, why && small(why)],
        ]),
    unlisted > 0 && lead(`The plan has no room to list ${count(unlisted, "more unplanned lot")}.`),
  );
}
