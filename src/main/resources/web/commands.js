import { reasonOf } from "./api.js";
import { describeCommand } from "./descriptions.js";
import { blank, button, byId, element, fill, onClick, table } from "./dom.js";
import { MINUTE, SECOND } from "./format.js";
import { t } from "./language.js";
import { openReplan, shiftOf } from "./replans.js";

/** @import { Formats } from "./format.js" */
/** @import { Plan } from "./plan.js" */
/** @import { ShopFeed } from "./shop-feed.js" */

/** A command about an unknown lot waits a minute for it before it is refused. */
const PATIENCE = 2 * MINUTE;
const FINAL = ["UNDO", "REPLAN"];

/** @param {string} eventId @param {string} text what it undoes */
const undoButton = (eventId, text) =>
  button(t("undo"), { "data-undo": eventId, "data-subject": text });

/** The commands that still bear on the plan. @param {Plan} plan */
export function showDecisions({ schedule: { decisions = [] }, formats }) {
  fill(
    byId("decisions"),
    decisions.length === 0
      ? blank(t("noDecisions"))
      : table([t("what"), `#${t("at")}`, "#"], decisions, (decision) => {
          const text = describeCommand(formats, decision);
          return [text, formats.time(decision.time), undoButton(decision.eventId, text)];
        }),
  );
}

/** What a plan did to the command's lot. @param {Formats} formats @param {ReplanDetails} replan @param {string} eventId */
function effectOf(formats, { triggers, changedLots, brokenPins, movedOperations }, eventId) {
  const lotId = triggers.find((trigger) => trigger.eventId === eventId)?.lotId;
  const broken = brokenPins.find((pin) => pin.lotId === lotId);
  const lot = changedLots.find((changed) => changed.lotId === lotId);
  if (broken) return [`${t("pinNotKept", { step: broken.step })} (${broken.reason})`];
  if (!lot) return [t("operationsMoved", { count: movedOperations })];
  const done = lot.after === undefined ? "" : `: ${t("doneAt", { time: formats.time(lot.after) })}`;
  return [`${lot.lotId}${done} (`, shiftOf(formats, lot), ")"];
}

/** Sends a planner's commands, and shows the outcome of the latest. */
export class Commands {
  #feed;
  #latest = 0;

  /** @param {ShopFeed} feed */
  constructor(feed) {
    this.#feed = feed;
    onClick("undo", (commandId, { subject }) =>
      this.send({ type: "UNDO", commandId }, t("undoOf", { subject })),
    );
    onClick("replan", (version) => openReplan(feed, version));
    onClick("dismiss", () => {
      this.#latest++;
      fill(byId("outcome"));
    });
  }

  /** @param {Command} command @param {string} [subject] its description @returns {Promise<boolean>} whether Kafka has it */
  async send(command, subject) {
    const formats = this.#feed.plan?.formats;
    if (!formats) return false;
    const turn = ++this.#latest;
    const text = subject ?? describeCommand(formats, command);
    /** @param {Content[]} outcome @param {Content[]} buttons */
    const show = (outcome, ...buttons) => {
      if (turn !== this.#latest) return;
      const message = element("p", {}, element("b", {}, text), ...outcome);
      fill(byId("outcome"), message, ...buttons, button(t("close"), { "data-dismiss": "" }));
    };
    show([t("sending")]);
    try {
      const { eventId } = await this.#feed.call("commands", command);
      show([t("sent")]);
      this.#outcomeOf(eventId, turn).then(
        (replan) =>
          show(
            [
              `${t("appliedIn", { version: replan.version })} `,
              ...effectOf(formats, replan, eventId),
            ],
            button(t("seeChanges"), { "data-replan": `${replan.version}` }),
            !FINAL.includes(command.type) && undoButton(eventId, text),
          ),
        (failure) => show([reasonOf(failure)]),
      );
      return true;
    } catch (failure) {
      show([t("notSent", { reason: reasonOf(failure) })]);
      return false;
    }
  }

  /** @param {string} eventId @param {number} turn @returns {Promise<ReplanDetails>} the plan that follows the command */
  async #outcomeOf(eventId, turn) {
    let pause = 0.1 * SECOND;
    for (const end = Date.now() + PATIENCE; Date.now() < end && turn === this.#latest; ) {
      await new Promise((resume) => setTimeout(resume, pause));
      pause = Math.min(2 * SECOND, 1.5 * pause);
      const { state, version, reason } = await this.#feed
        .call(`commands/${eventId}`)
        .catch(() => ({}));
      if (state === "APPLIED") return this.#feed.call(`replans/${version}`);
      if (state === "REFUSED") throw new Error(t("refused", { reason }));
    }
    throw new Error(t("noOutcome"));
  }
}
