import { reasonOf } from "./api.js";
import { change } from "./comparison.js";
import { dotted } from "./descriptions.js";
import { showDialog } from "./dialog.js";
import { button, byId, element, fill, lead, pill, small, table } from "./dom.js";
import { number } from "./format.js";
import { named, t } from "./language.js";

/** @import { Formats } from "./format.js" */
/** @import { ShopFeed } from "./shop-feed.js" */

/** A machine's event has its new state as its type. @param {Trigger} trigger */
const describeTrigger = ({ type, lotId, machineId }) =>
  dotted([named("event", named("state", type)), lotId, machineId]);

/** @param {Replan[]} replans oldest first @param {Formats} formats */
export function showReplans(replans, formats) {
  fill(
    byId("replans"),
    table(
      [t("planColumn"), t("at"), t("eventBehindIt"), `#${t("moved")}`, `#${t("lateLots")}`],
      replans.toReversed(),
      ({ version, plannedAt, cause, trigger, movedOperations, lateLots }) => [
        button(t("plan", { version }), { class: "link", "data-replan": `${version}` }),
        formats.time(plannedAt),
        [named("cause", cause), trigger ? small(describeTrigger(trigger)) : undefined],
        number(movedOperations),
        number(lateLots),
      ],
    ),
  );
}

/** How a lot's completion moved. @param {Formats} formats @param {ChangedLot} lot */
export function shiftOf(formats, { before, after }) {
  if (before === undefined) return t("newInPlan");
  if (after === undefined) return t("outOfPlan");
  return change(after - before, (millis) => formats.length(millis));
}

/** @param {Formats} formats @param {string} heading of the completions @param {ChangedLot[]} lots */
export function changedLotsTable(formats, heading, lots) {
  /** @param {number | undefined} time */
  const shown = (time) => (time === undefined ? "–" : formats.time(time));
  return table([t("kind.lot"), `#${t("due")}`, `#${heading}`, `#${t("change")}`], lots, (lot) => [
    [
      `${lot.lotId} `,
      (lot.after ?? 0) > (lot.due ?? Number.POSITIVE_INFINITY) && pill(t("late"), "bad"),
    ],
    shown(lot.due),
    shown(lot.after),
    shiftOf(formats, lot),
  ]);
}

/** @param {Formats} formats @param {ReplanDetails} replan */
function describe(
  formats,
  { cause, plannedAt, tookMillis, triggers, moves, movedOperations, changedLots },
) {
  /** @param {string} text */
  const heading = (text) => element("h3", {}, text);
  return [
    lead(
      dotted([
        named("cause", cause),
        formats.time(plannedAt),
        t("took", { millis: number(tookMillis) }),
      ]),
    ),
    triggers.length > 0 &&
      table([t("eventBehindIt"), `#${t("at")}`], triggers, (trigger) => [
        [describeTrigger(trigger), trigger.eventId && small(trigger.eventId)],
        formats.time(trigger.time),
      ]),
    heading(t(changedLots.length > 0 ? "lotsThatShiftMost" : "noLotShifts")),
    changedLots.length > 0 && changedLotsTable(formats, t("done"), changedLots),
    heading(t("operationsMoved", { count: movedOperations })),
    moves.length > 0 &&
      table(
        [t("kind.lot"), `#${t("step")}`, t("before"), t("after")],
        moves,
        (move) => [
          move.lotId,
          `${move.step}`,
          dotted([move.fromMachineId, formats.time(move.fromStart)]),
          dotted([move.machineId, formats.time(move.start)]),
        ],
        movedOperations - moves.length,
      ),
  ];
}

/** Shows what a plan changed. @param {ShopFeed} feed @param {number | string} version */
export async function openReplan(feed, version) {
  const content = await feed.call(`replans/${version}`).then(
    (replan) => (feed.plan ? describe(feed.plan.formats, replan) : []),
    (failure) => [lead(t("noAnswer", { reason: reasonOf(failure) }))],
  );
  showDialog(t("plan", { version }), ...content);
}
