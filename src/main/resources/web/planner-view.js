import { Board } from "./board.js";
import { Commands, showDecisions } from "./commands.js";
import { byId } from "./dom.js";
import { showLearned } from "./learned.js";
import { LotActions } from "./lot-actions.js";
import { addressOf, asked } from "./page.js";
import { showReplans } from "./replans.js";
import { showShifts } from "./shifts.js";
import { showWarnings } from "./warnings.js";
import { WhatIfDialog } from "./what-if.js";

/** @import { Layout } from "./layout.js" */
/** @import { Plan } from "./plan.js" */
/** @import { ShopFeed } from "./shop-feed.js" */

const PARTS =
  "late,down,stations,decisions,unplanned,waitBreaches,shortBatches,brokenPins,assumedDown,learned,deviations";

/** The shift planner's view. @implements {View} */
export class PlannerView {
  events = /** @type {const} */ (["changes", "warnings"]);
  #feed;
  #board;
  /** @type {Match | undefined} what the address names, until there is a plan to find it in */
  #opening = /** @type {const} */ (["lot", "machine"]).flatMap((kind) => {
    const id = asked(kind);
    return id ? [{ kind, id }] : [];
  })[0];

  /** @param {ShopFeed} feed */
  constructor(feed) {
    this.#feed = feed;
    const commands = new Commands(feed);
    const whatIf = new WhatIfDialog(feed, commands);
    this.#board = new Board({
      findLots: (containing) =>
        feed.call(`lot-ids?${new URLSearchParams({ containing })}`).catch(() => []),
      actions: new LotActions(feed, commands),
      changed: () => this.#follow(),
    });
    byId("replan").addEventListener("click", () => commands.send({ type: "REPLAN" }));
    byId("what-if-open").addEventListener("click", () => whatIf.open(this.#board.focus));
  }

  /** @param {Layout | undefined} layout */
  query(layout) {
    const { lotId, machineId = "" } = this.#board.focus;
    const rows = layout?.rowsOf([machineId, ...this.#board.gantt.machinesInSight()]) ?? "";
    return { with: PARTS, rows, ...(lotId && { lotId }) };
  }

  /** @param {Plan} plan @param {keyof ShopEvents} what */
  show(plan, what) {
    const { status, changes = [], warnings = [] } = this.#feed.latest;
    const all = what === "version";
    if (all) {
      this.#board.show(plan);
      if (this.#opening) this.#board.visit(this.#opening);
      this.#opening = undefined;
      showDecisions(plan);
      showLearned(plan);
    }
    if (all || what === "status") showShifts(status?.shifts ?? [], plan.formats);
    if (all || what === "changes") showReplans(changes, plan.formats);
    if (all || what === "warnings") showWarnings(warnings);
  }

  tick() {
    this.#board.gantt.setNow(this.#feed.now);
  }

  /** The address names what is in focus, so that it can be passed on. */
  #follow() {
    const { lotId, machineId } = this.#board.focus;
    const address = addressOf("", lotId ? { lot: lotId } : { machine: machineId });
    const isDefault =
      !lotId &&
      !asked("lot") &&
      !asked("machine") &&
      machineId === this.#feed.plan?.layout.machineIds[0];
    if (!isDefault && address !== location.search) history.replaceState(null, "", address);
    this.#feed.refresh();
  }
}
