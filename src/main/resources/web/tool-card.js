import { csvLink } from "./api.js";
import { dotted } from "./descriptions.js";
import { element, pill, small, table } from "./dom.js";
import { age, HOUR } from "./format.js";
import { named, t } from "./language.js";
import { addressOf } from "./page.js";

/** @import { Plan } from "./plan.js" */
/** @typedef {[name: string, value: Content | Content[]]} Fact */

/** A queue-time limit stands out from this long before it. */
const URGENT = HOUR;

/** @param {Fact[]} facts those with no value are left out */
const factList = (facts) =>
  element(
    "dl",
    { class: "facts" },
    ...facts.flatMap(([name, value]) =>
      value ? [element("dt", {}, name), element("dd", {}, ...[value].flat())] : [],
    ),
  );

/** @param {Run} run */
const lotsOf = (run) => run.operations.map((operation) => operation.lotId).join(" + ");

/** One line if it holds for the whole load, or else a line for each lot. @param {Run} run @param {(operation: Operation) => string | undefined} fact */
function forEachLot({ operations }, fact) {
  const facts = operations.map(fact);
  if (facts.every((each) => each === facts[0])) return facts[0];
  return operations.flatMap(({ lotId }, index) =>
    facts[index] ? [element("div", {}, `${lotId}: ${facts[index]}`)] : [],
  );
}

/** @param {Operation} operation */
const destination = ({ nextStationId, nextMachineId }) =>
  nextStationId
    ? dotted([!nextMachineId?.startsWith(nextStationId) && nextStationId, nextMachineId])
    : t("lastStep");

/** @param {Plan} plan @param {Operation} operation @param {number} now */
function whereabouts({ lots, formats }, { lotId, step }, now) {
  const lot = lots.get(lotId);
  if (!lot) return undefined;
  if (lot.runningOn) return t("runningOn", { machine: lot.runningOn });
  if (lot.readyAt && lot.readyAt > now)
    return t("onItsWay", { station: lot.stationId, time: formats.time(lot.readyAt) });
  return lot.nextStep === step ? t("waitingHere") : t("waitingAt", { station: lot.stationId });
}

/** @param {Plan} plan @param {number} time @param {number} now */
const countdown = ({ formats }, time, now) =>
  time > now
    ? t("timeIn", { time: formats.time(time), length: age(time - now) })
    : formats.time(time);

/** The tightest limit of the load. @param {Plan} plan @param {Run} run @param {number} now */
function queueTime({ formats }, run, now) {
  const latest = Math.min(...run.operations.flatMap(({ latestStart }) => latestStart ?? []));
  if (!Number.isFinite(latest)) return undefined;
  const values = { time: formats.time(latest), length: age(Math.abs(latest - now)) };
  return element(
    "b",
    { class: latest - now < URGENT || latest < run.start ? "bad" : "" },
    t(latest < now ? "limitPassed" : "limitLeft", values),
  );
}

/** @param {string} name its class @param {string} title @param {Content[]} content */
const part = (name, title, ...content) =>
  element("section", { class: name }, element("h3", {}, title), ...content);

/** @param {Plan} plan @param {Run[]} runs @param {number} now */
function running(plan, runs, now) {
  return part(
    "runs",
    t("runningNow"),
    runs.length === 0 && element("p", { class: "lots none" }, t("nothing")),
    ...runs.flatMap((run) => [
      element("p", { class: "lots" }, lotsOf(run)),
      factList([
        [t("ends"), countdown(plan, run.operations[0].end, now)],
        [t("recipe"), run.operations[0].recipe],
        [t("goesTo"), forEachLot(run, destination)],
      ]),
    ]),
  );
}

/** @param {Plan} plan @param {DispatchList} list @param {Run | undefined} run @param {number} now */
function nextLoad(plan, list, run, now) {
  if (!run)
    return part("next", t("loadNext"), element("p", { class: "lots none" }, t("nothingPlanned")));
  const [first] = run.operations;
  const setup = list.setups.findLast(({ end }) => end <= run.start && end > now);
  const masks = new Set(run.operations.flatMap(({ resources }) => resources ?? []));
  return part(
    "next",
    t("loadNext"),
    element("p", { class: "lots" }, lotsOf(run)),
    list.whyNext &&
      element(
        "p",
        { class: "why" },
        dotted([named("why", list.whyNext), first.deferred && t("deferredNote")]),
      ),
    factList([
      [t("start"), run.start > now ? countdown(plan, run.start, now) : t("now")],
      [t("queueTime"), queueTime(plan, run, now)],
      [t("whereNow"), forEachLot(run, (operation) => whereabouts(plan, operation, now))],
      [
        t("step"),
        forEachLot(run, ({ lotId, step, stepId }) =>
          dotted([`${step} / ${plan.lots.get(lotId)?.stepCount}`, stepId]),
        ),
      ],
      [t("recipe"), first.recipe],
      [t("setup"), setup ? plan.formats.range(setup) : t("noSetup")],
      [t("mask"), [...masks].join(", ")],
      [t("batch"), first.batchId && t("batchOf", { count: run.operations.length })],
      [t("goesTo"), forEachLot(run, destination)],
    ]),
  );
}

/** When to sleep and wake, and the next stop. @param {Plan} plan @param {DispatchList} list @param {number} now */
function pauses(plan, { sleeps, downtime, closed = [] }, now) {
  const [sleep, down, off] = [sleeps, downtime, closed].map((spans) =>
    spans.find(({ end }) => end > now),
  );
  const awakeAt = sleeps.find((span) => span === sleep)?.awakeAt;
  const { formats } = plan;
  return part(
    "pauses",
    t("sleepAndStops"),
    factList([
      [
        t("sleep"),
        !sleep ? t("stayAwake") : sleep.start > now ? countdown(plan, sleep.start, now) : t("now"),
      ],
      [
        t("wake"),
        sleep &&
          (awakeAt
            ? [
                countdown(plan, sleep.end, now),
                small(t("readyAt", { time: formats.time(awakeAt) })),
              ]
            : t("noWaking")),
      ],
      [t("down"), down && formats.range(down)],
      [t("closed"), off && formats.range(off)],
    ]),
  );
}

/** @param {Plan} plan @param {Run[]} runs */
const laterLoads = ({ formats }, runs) =>
  runs.length > 0 &&
  part(
    "later",
    t("afterThat"),
    table([t("kind.lot"), t("recipe"), `#${t("start")}`], runs, (run) => [
      lotsOf(run),
      run.operations[0].recipe ?? "–",
      formats.time(run.start),
    ]),
  );

/** All that an operator needs at one tool. @param {Plan} plan @param {DispatchList} list @param {number} now */
export function toolCard(plan, list, now) {
  const { machineId, state } = list;
  const runs = plan.runsOf(list);
  const [next, ...later] = runs.filter((run) => !run.operations[0].running);
  const tone = state === "PRODUCTIVE" ? "good" : state.endsWith("_DOWN") ? "bad" : "";
  return element(
    "article",
    { class: "card tool", "aria-label": machineId },
    element(
      "header",
      {},
      element(
        "h2",
        {},
        element("a", { href: addressOf("operator", { machine: machineId }) }, machineId),
      ),
      pill(named("state", state), tone),
      csvLink(plan.schedule.shopId, machineId),
    ),
    running(
      plan,
      runs.filter((run) => run.operations[0].running),
      now,
    ),
    nextLoad(plan, list, next, now),
    pauses(plan, list, now),
    laterLoads(plan, later),
  );
}
