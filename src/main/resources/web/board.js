import { showAttention } from "./attention.js";
import { byId, control, element, fill, offer } from "./dom.js";
import { PlannedEnergy } from "./energy.js";
import { number } from "./format.js";
import { Gantt } from "./gantt.js";
import { showDispatchList, showLot } from "./inspector.js";
import { showLearned } from "./learned.js";
import { showSummary } from "./summary.js";

/** @import { Plan } from "./plan.js" */

const MOST_SUGGESTIONS = 20;

/** The views of one plan that the dashboard and the report share, and what is selected in them. */
export class Board {
  gantt = new Gantt((choice) => this.#select(choice));
  #energy = new PlannedEnergy();
  /** @type {Plan | undefined} */
  #plan;
  /** @type {string | undefined} */
  #lotId;
  #showsMoved = false;

  constructor() {
    byId("machine").addEventListener("change", () => this.#visitMachine(control("machine").value));
    byId("lot-close").addEventListener("click", () => this.#select({}));
    byId("lot-search").addEventListener("input", () => this.#search(false));
    byId("lot-search").addEventListener(
      "keydown",
      (event) => event.key === "Enter" && this.#search(true),
    );
    byId("show-moved")?.addEventListener("click", () => {
      this.#showsMoved = !this.#showsMoved;
      byId("show-moved").ariaPressed = `${this.#showsMoved}`;
      this.#showSelection();
    });
    byId("board").addEventListener(
      "keydown",
      (event) => event.key === "Escape" && this.#select({}),
    );
    byId("board").addEventListener("click", ({ target }) => {
      const { lot, machine } = /** @type {HTMLElement} */ (target).dataset;
      if (lot) this.#visitLot(lot);
      if (machine) this.#visitMachine(machine);
      if (lot || machine) byId("gantt-scroller").scrollIntoView({ block: "nearest" });
    });
  }

  /** @param {Plan} plan */
  show(plan) {
    this.#plan = plan;
    byId("board").hidden = false;
    showSummary(plan);
    showAttention(plan);
    showLearned(plan);
    offer(
      "machine",
      plan.lists.map((list) => list.machineId),
    );
    this.gantt.show(plan);
    this.#energy.show(plan);
    this.#showSelection();
    const moved = byId("show-moved");
    if (moved) moved.textContent = `Moved: ${number(plan.schedule.movedOperations)}`;
    byId("gantt-cut").hidden = plan.shownUntil === undefined;
    if (plan.shownUntil !== undefined) {
      byId("gantt-cut").textContent =
        `Of ${number(plan.schedule.operationCount)} operations, those that start before ${plan.formats.time(plan.shownUntil)} are drawn. The CSV lists hold them all.`;
    }
  }

  /** Forgets the shop. */
  clear() {
    this.#plan = undefined;
    this.#select({});
    this.gantt.home();
    byId("board").hidden = true;
  }

  /** @param {{lotId?: string, machineId?: string}} choice */
  #select({ lotId, machineId }) {
    this.#lotId = lotId;
    control("lot-search").value = lotId ?? "";
    control("lot-search").setCustomValidity("");
    if (machineId) control("machine").value = machineId;
    this.#showSelection();
  }

  /** @param {string} lotId */
  #visitLot(lotId) {
    this.#select({ lotId });
    this.gantt.reveal(this.#plan?.passesOf(lotId) ?? []);
  }

  /** @param {string} machineId */
  #visitMachine(machineId) {
    this.#select({ machineId });
    const list = this.#plan?.listOf(machineId);
    if (list) this.gantt.scrollTo(list);
  }

  /** @param {boolean} submitted whether a part of an id will do */
  #search(submitted) {
    const field = control("lot-search");
    const text = field.value.trim().toLowerCase();
    if (!text) return this.#select({});
    const matches = this.#plan?.lotIds().filter((id) => id.toLowerCase().includes(text)) ?? [];
    fill(
      byId("lot-ids"),
      ...matches.slice(0, MOST_SUGGESTIONS).map((value) => element("option", { value })),
    );
    const found =
      matches.find((id) => id === field.value) ??
      matches.find((id) => id.toLowerCase() === text) ??
      (submitted ? matches[0] : undefined);
    field.setCustomValidity(matches.length > 0 ? "" : "No lot has this in its id.");
    if (found) this.#visitLot(found);
    else if (submitted) field.reportValidity();
  }

  #showSelection() {
    const plan = this.#plan;
    const lotId = this.#lotId;
    const list = plan?.listOf(control("machine").value);
    if (!plan || !list) return;
    byId("lot-pane").hidden = lotId === undefined;
    byId("machine-pane").hidden = lotId !== undefined;
    this.gantt.emphasise({
      lotId,
      machineId: lotId ? undefined : list.machineId,
      moved: this.#showsMoved,
    });
    if (lotId) return showLot(plan, lotId);
    showDispatchList(plan, list);
    const query = new URLSearchParams({ machineId: list.machineId });
    byId("machine-csv")?.setAttribute(
      "href",
      `api/shops/${encodeURIComponent(plan.schedule.shopId)}/dispatch-list.csv?${query}`,
    );
  }
}
