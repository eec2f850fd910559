import { showAttention } from "./attention.js";
import { byId, fill, onClick } from "./dom.js";
import { Gantt } from "./gantt.js";
import { showDispatchList, showLot } from "./inspector.js";
import { t } from "./language.js";
import { showLateLots } from "./lateness.js";
import { showQueues } from "./queues.js";
import { watchSearch } from "./search.js";
import { showSummary } from "./summary.js";

/** @import { LotActions } from "./lot-actions.js" */
/** @import { Plan } from "./plan.js" */

/**
 * @typedef {object} BoardOptions
 * @property {(text: string) => Promise<string[]>} findLots
 * @property {() => void} [changed] called when the focus or the rows in sight change
 * @property {LotActions} [actions]
 */

/** The schedule and its lots, as the planner's view and the report share them. */
export class Board {
  /** @type {Focus} a lot hides the machine's list */
  focus = {};
  /** @type {Plan | undefined} */
  #plan;
  #showsMoved = false;
  /** Whether the chart has yet to go to the lot, whose steps may still be on their way. */
  #seeking = false;
  #options;

  /** @param {BoardOptions} options */
  constructor(options) {
    this.#options = options;
    this.gantt = new Gantt((focus) => this.#select(focus), options.changed);
    watchSearch(
      async (text) => [
        ...(this.#plan?.layout.find(text) ?? []),
        ...(await options.findLots(text)).map((id) => /** @type {const} */ ({ kind: "lot", id })),
      ],
      (match) => this.visit(match),
    );
    for (const kind of /** @type {const} */ (["lot", "machine", "station"])) {
      onClick(kind, (id) => {
        this.visit({ kind, id });
        byId("gantt-scroller").scrollIntoView({ block: "nearest" });
      });
    }
    byId("lot-close").addEventListener("click", () => this.#select({}));
    byId("board").addEventListener(
      "keydown",
      (event) => event.key === "Escape" && this.#select({}),
    );
    byId("show-moved")?.addEventListener("click", () => {
      this.#showsMoved = !this.#showsMoved;
      byId("show-moved").ariaPressed = `${this.#showsMoved}`;
      this.#showFocus();
    });
  }

  /** @param {Plan} plan */
  show(plan) {
    this.#plan = plan;
    if (!plan.layout.stationOf(this.focus.machineId))
      this.focus.machineId = plan.layout.machineIds[0];
    showSummary(plan);
    showLateLots(plan);
    showQueues(plan);
    showAttention(plan);
    if (byId("show-moved"))
      fill(byId("show-moved"), t("movedCount", { count: plan.schedule.movedOperations }));
    this.gantt.show(plan);
    this.#showFocus();
  }

  /** @param {Match} match */
  visit(match) {
    this.#seeking = match.kind === "lot";
    if (match.kind === "lot") return this.#select({ lotId: match.id });
    this.gantt.goTo(match);
    if (match.kind === "machine") this.#select({ machineId: match.id });
  }

  /** @param {Focus} focus */
  #select({ lotId, machineId = this.focus.machineId }) {
    this.focus = { lotId, machineId };
    this.#showFocus();
    this.#options.changed?.();
  }

  #showFocus() {
    const plan = this.#plan;
    const { lotId, machineId } = this.focus;
    if (!plan || !machineId) return;
    byId("lot-pane").hidden = lotId === undefined;
    byId("machine-pane").hidden = lotId !== undefined;
    this.gantt.emphasise({
      lotId,
      machineId: lotId ? undefined : machineId,
      moved: this.#showsMoved,
    });
    if (lotId === undefined) return showDispatchList(plan, machineId);
    showLot(plan, lotId, this.#options.actions);
    if (this.#seeking && plan.isCompleteFor(lotId)) {
      this.#seeking = false;
      this.gantt.reveal(plan.passesOf(lotId));
    }
  }
}
