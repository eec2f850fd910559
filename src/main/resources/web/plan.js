import { Formats } from "./format.js";
import { Layout } from "./layout.js";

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

/** An excerpt of one plan, indexed by machine and by lot. */
export class Plan {
  /** @type {Map<string, Pass[]>} */
  #passes = new Map();

  /** @type {Map<string, Pass[]>} the same for the version that was shown before */
  #earlierPasses = new Map();

  /** @type {Map<DispatchList, Run[]>} */
  #runs = new Map();

  /** @type {Map<Operation, Pass>} where each moved operation was in the version that was shown before */
  movedFrom = new Map();

  /** @type {Layout} */
  layout;

  /** @type {Schedule} */
  schedule;

  #lists;
  #queues;
  #options;

  /**
   * @param {Excerpt} excerpt
   * @param {{previous?: Plan, lotId?: string, whole?: boolean, undated?: boolean}} options the lot is the one that the excerpt has in full
   */
  constructor(excerpt, { previous, ...options }) {
    const { schedule, layout, layoutTag } = excerpt;
    this.schedule = schedule;
    this.energy = excerpt.energy;
    this.formats = new Formats(excerpt, options.undated ?? false);
    this.layout = layout || !previous ? new Layout(layout ?? [], layoutTag) : previous.layout;
    this.lots = new Map(excerpt.lots.map((lot) => [lot.lotId, lot]));
    this.down = new Map(excerpt.down?.map((outage) => [outage.machineId, outage]));
    this.#queues = new Map(schedule.stations?.map(({ stationId, queue }) => [stationId, queue]));
    this.lists = excerpt.lists;
    this.end = Math.min(
      schedule.horizonEnd,
      schedule.plannedAt + schedule.makespan * this.formats.unit.millis,
    );
    this.#lists = new Map(excerpt.lists.map((list) => [list.machineId, list]));
    this.#options = options;
    if (previous) {
      this.#earlierPasses =
        previous.schedule.version === schedule.version ? previous.#earlierPasses : previous.#passes;
    }
    for (const list of this.lists) {
      for (const operation of list.operations) this.#index({ operation, list });
      this.#runs.set(list, toRuns(list.operations));
    }
  }

  /** Whether all that is known of this lot is at hand. @param {string} lotId */
  isCompleteFor(lotId) {
    return this.#options.whole || lotId === this.#options.lotId;
  }

  /** @param {string} lotId */
  isLate(lotId) {
    return (this.lots.get(lotId)?.lateness ?? 0) > 0;
  }

  /** @param {string} lotId */
  unplanned(lotId) {
    return this.schedule.unplanned?.find((lot) => lot.lotId === lotId);
  }

  /** A planner's command that is in force. @param {string} type @param {string} lotId @param {number} [step] */
  decision(type, lotId, step) {
    return this.schedule.decisions?.find(
      (each) => each.type === type && each.lotId === lotId && each.step === step,
    );
  }

  /** The samples of these stations' queues, summed. @param {Place[]} stations */
  queueAt(stations) {
    const queues = stations.map(({ stationId }) => this.#queues.get(stationId) ?? []);
    return (queues[0] ?? []).map((_, index) =>
      queues.reduce((sum, queue) => sum + (queue[index] ?? 0), 0),
    );
  }

  /** When the stations' queues are sampled. @param {number} index */
  sampleTime(index) {
    return (
      this.schedule.plannedAt + index * (this.schedule.queueStep ?? 0) * this.formats.unit.millis
    );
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
    return [
      ...new Set([...this.lots.keys(), ...(this.schedule.unplanned ?? []).map((lot) => lot.lotId)]),
    ];
  }

  /** @param {string | undefined} machineId */
  listOf(machineId) {
    return this.#lists.get(machineId ?? "");
  }

  /** @param {Operation} operation */
  phaseOf(operation) {
    if (operation.running) return "running";
    return operation.start < this.schedule.frozenUntil ? "frozen" : "planned";
  }

  /** @param {Pass} pass */
  #index(pass) {
    const { operation } = pass;
    const passes = this.#passes.get(operation.lotId);
    if (passes) passes.push(pass);
    else this.#passes.set(operation.lotId, [pass]);
    if (operation.moved) {
      const before = this.#earlierPasses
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
