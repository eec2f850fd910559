import { choice, field, showForm } from "./dialog.js";
import { button, element, onClick } from "./dom.js";
import { t } from "./language.js";

/** @import { Commands } from "./commands.js" */
/** @import { Plan } from "./plan.js" */
/** @import { ShopFeed } from "./shop-feed.js" */

/** The buttons by which a planner acts on a lot. */
export class LotActions {
  #commands;

  /** @param {ShopFeed} feed @param {Commands} commands */
  constructor(feed, commands) {
    this.#commands = commands;
    onClick("action", (type, { subject: lotId = "", step }) => {
      const { plan } = feed;
      if (!plan) return;
      if (type === "PIN") this.#pin(plan, lotId, Number(step));
      else if (type === "SET_DUE") this.#setDue(plan, lotId);
      else if (type === "PLANNER_RESUME" && plan.unplanned(lotId)?.heldBy === "MES")
        this.#override(lotId);
      else commands.send({ type, lotId, step: step ? Number(step) : undefined });
    });
  }

  /** @param {Plan} plan @param {string} lotId */
  forLot(plan, lotId) {
    /** @param {string} type @param {string} text */
    const action = (type, text) => button(text, { "data-action": type, "data-subject": lotId });
    return element(
      "div",
      { class: "lead actions" },
      plan.unplanned(lotId)?.heldBy
        ? action("PLANNER_RESUME", t("resume"))
        : action("PLANNER_HOLD", t("hold")),
      !plan.decision("EXPEDITE", lotId) && action("EXPEDITE", t("expedite")),
      action("SET_DUE", t("changeDue")),
    );
  }

  /** @param {Plan} plan @param {Operation} operation */
  forStep(plan, { lotId, step, running }) {
    const pinned = plan.decision("PIN", lotId, step);
    const attributes = {
      class: "link",
      "data-action": pinned ? "UNPIN" : "PIN",
      "data-subject": lotId,
      "data-step": `${step}`,
    };
    return !running && button(t(pinned ? "unpin" : "pin"), attributes);
  }

  /** @param {Plan} plan @param {string} lotId @param {number} step */
  #pin(plan, lotId, step) {
    const present = plan.passesOf(lotId).find((pass) => pass.operation.step === step)
      ?.list.machineId;
    const fields = [
      choice(
        t("kind.machine"),
        "machineId",
        plan.layout.stationOf(present)?.machines ?? [],
        present,
      ),
      field(t("startIfAny"), { name: "start", type: "datetime-local" }),
    ];
    const note = t("timesAreIn", { zone: plan.schedule.timeZone });
    showForm(
      { title: t("pinTitle", { lot: lotId, step }), note, submit: t("pin"), fields },
      ({ machineId, start }) =>
        this.#commands.send({
          type: "PIN",
          lotId,
          step,
          machineId,
          start: start ? plan.formats.fromInput(start) : undefined,
        }),
    );
  }

  /** @param {Plan} plan @param {string} lotId */
  #setDue({ lots, formats, schedule }, lotId) {
    const lot = lots.get(lotId);
    const value = formats.toInput(lot?.due ?? lot?.completion ?? schedule.plannedAt);
    const fields = [field(t("due"), { name: "due", type: "datetime-local", required: "", value })];
    const note = `${t("dueNote")} ${t("timesAreIn", { zone: schedule.timeZone })}`;
    showForm({ title: t("dueTitle", { lot: lotId }), note, submit: t("send"), fields }, ({ due }) =>
      this.#commands.send({ type: "SET_DUE", lotId, due: formats.fromInput(due) }),
    );
  }

  /** @param {string} lotId */
  #override(lotId) {
    const title = t("command.PLANNER_RESUME", { lot: lotId });
    showForm({ title, note: t("overrideNote"), submit: t("resume"), fields: [] }, () =>
      this.#commands.send({ type: "PLANNER_RESUME", lotId }),
    );
  }
}
