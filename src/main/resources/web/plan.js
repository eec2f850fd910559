import { Formats } from "./format.js";

const NATURAL_ORDER = new Intl.Collator("en", { numeric: true });
const UP_STATES = ["PRODUCTIVE", "STANDBY", "SLEEPING"];

/** Off shift is no outage. @param {DispatchList} list */
export const isDown = (list) =>
  !UP_STATES.includes(list.state) && !(list.closed && list.state === "NON_SCHEDULED");

/**
 * The index of the first span that ends after this time; the length if none does.
 * @param {Span[]} spans in order, without overlaps
 * @param {number} time
 */
export function firstAfter(spans, time) {
  let low = 0;
  let high = spans.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (spans[middle].end > time) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** @param {Operation[]} operations of one machine, earliest first */
function toRuns(operations) {
  /** @type {Run[]} */
  const runs = [];
  for (const operation of operations) {
    const last = runs.at(-1);
    if (operation.batchId && operation.batchId === last?.operations[0].batchId) {
      last.operations.push(operation);
    } else {
      if (last) last.end = Math.min(last.end, operation.start);
      runs.push({ start: operation.start, end: operation.end, operations: [operation] });
    }
  }
  return runs;
}

/** One plan, indexed by machine and by lot. */
export class Plan {
  /** @type {Map<string, Pass[]>} */
  #passes = new Map();

  /** @type {Map<DispatchList, Run[]>} */
  #runs = new Map();

  /** @type {Map<Operation, Pass>} where each moved operation was in the plan shown before */
  movedFrom = new Map();

  /**
   * @param {PlanView} view
   * @param {{previous?: Plan, undated?: boolean}} options
   */
  constructor(view, { previous, undated = false }) {
    this.schedule = view.schedule;
    this.energy = view.energy;
    this.shownUntil = view.shownUntil;
    this.formats = new Formats(view.schedule, undated);
    this.lots = new Map(view.lots.map((lot) => [lot.lotId, lot]));
    this.lateLots = new Set(
      view.lots.filter((lot) => (lot.lateness ?? 0) > 0).map((lot) => lot.lotId),
    );
    const stationOrder = new Map(
      view.energy.stations.map((station, index) => [station.stationId, index]),
    );
    /** @param {DispatchList} list */
    const place = (list) => stationOrder.get(list.stationId) ?? 0;
    this.lists = view.lists.sort(
      (a, b) => place(a) - place(b) || NATURAL_ORDER.compare(a.machineId, b.machineId),
    );
    this.end = view.schedule.plannedAt;
    for (const list of this.lists) {
      for (const operation of list.operations) this.#index({ operation, list }, previous);
      this.#runs.set(list, toRuns(list.operations));
    }
  }

  /** In step order. @param {string | undefined} lotId */
  passesOf(lotId) {
    return (this.#passes.get(lotId ?? "") ?? []).sort(
      (a, b) => a.operation.step - b.operation.step,
    );
  }

  /** In order, without overlaps. @param {DispatchList} list */
  runsOf(list) {
    return this.#runs.get(list) ?? [];
  }

  /** The lots that share an operation's batch. @param {Pass} pass */
  matesOf({ operation, list }) {
    return list.operations
      .filter(
        (other) => operation.batchId && other.batchId === operation.batchId && other !== operation,
      )
      .map((other) => other.lotId);
  }

  /** Planned and unplanned lots. */
  lotIds() {
    return [...new Set([...this.lots.keys(), ...this.schedule.unplanned.map((lot) => lot.lotId)])];
  }

  /** @param {string | undefined} machineId */
  listOf(machineId) {
    return this.lists.find((list) => list.machineId === machineId);
  }

  /** @param {Operation} operation */
  phaseOf(operation) {
    if (operation.running) return "running";
    return operation.start < this.schedule.frozenUntil ? "frozen" : "planned";
  }

  /** @param {Pass} pass @param {Plan | undefined} previous */
  #index(pass, previous) {
    const { operation } = pass;
    const passes = this.#passes.get(operation.lotId);
    if (passes) passes.push(pass);
    else this.#passes.set(operation.lotId, [pass]);
    this.end = Math.max(this.end, operation.end);
    if (operation.moved && previous) {
      const before = previous.#passes
        .get(operation.lotId)
        ?.find((old) => old.operation.step === operation.step);
      if (
        before &&
        (before.list.machineId !== pass.list.machineId ||
          before.operation.start !== operation.start)
      ) {
        this.movedFrom.set(operation, before);
      }
    }
  }
}
