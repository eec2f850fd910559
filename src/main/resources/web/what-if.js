import { reasonOf } from "./api.js";
import { comparison } from "./comparison.js";
import { choice, field, valuesOf } from "./dialog.js";
import { blank, button, byId, control, element, fill, lead, offer, onClick } from "./dom.js";
import { HOUR } from "./format.js";
import { named, t } from "./language.js";
import { changedLotsTable } from "./replans.js";

/** @import { Commands } from "./commands.js" */
/** @import { Formats } from "./format.js" */
/** @import { Plan } from "./plan.js" */
/** @import { ShopFeed } from "./shop-feed.js" */

/** Each question's request type, and its fields. @type {Record<string, [string, string[]]>} */
const QUESTIONS = {
  breakdown: ["OUTAGE", ["machineId", "duration"]],
  laterOutage: ["OUTAGE", ["machineId", "startsIn", "duration"]],
  expedite: ["EXPEDITE", ["lotId"]],
  hotLot: ["HOT_LOT", ["route", "newLotId", "dueIn"]],
};

/** @type {Record<string, number>} */
const USUAL_LENGTHS = { duration: 2 * HOUR, startsIn: 4 * HOUR, dueIn: 12 * HOUR };

/** The dialog that tries a change on a copy of the floor, and can then make it. */
export class WhatIfDialog {
  #dialog = /** @type {HTMLDialogElement} */ (byId("what-if"));
  #feed;
  /** @type {Focus} */
  #focus = {};
  /** Rises with each change of question, so that a late answer to an old one is dropped. */
  #question = 0;
  /** @type {Command | undefined} */
  #command;

  /** @param {ShopFeed} feed @param {Commands} commands */
  constructor(feed, commands) {
    this.#feed = feed;
    const names = Object.keys(QUESTIONS);
    offer(
      "what-if-type",
      names,
      names.map((name) => named("question", name)),
    );
    byId("what-if-close").addEventListener("click", () => this.#dialog.close());
    byId("what-if-type").addEventListener("change", () => this.#prepare());
    byId("what-if-fields").addEventListener("input", () => this.#answer());
    byId("what-if-form").addEventListener("submit", (event) => {
      event.preventDefault();
      this.#ask();
    });
    onClick("apply", () => {
      this.#dialog.close();
      if (this.#command) commands.send(this.#command);
    });
  }

  /** @param {Focus} focus what the planner is looking at */
  open(focus) {
    this.#focus = focus;
    if (focus.lotId) control("what-if-type").value = "expedite";
    this.#prepare();
    this.#dialog.showModal();
  }

  #prepare() {
    const { plan } = this.#feed;
    if (!plan) return;
    const [, names] = QUESTIONS[control("what-if-type").value];
    const noRoute = names.includes("route") && !this.#feed.latest.status?.routes.length;
    byId("what-if-fields").replaceChildren(...names.map((name) => this.#field(plan, name)));
    control("what-if-ask").disabled = noRoute;
    this.#answer(noRoute && blank(t("noRoutes")));
  }

  /** @param {Plan} plan @param {string} name */
  #field({ layout, schedule, formats, lots }, name) {
    const label = named("field", name, { unit: named("unitName", schedule.timeUnit) });
    const text = { name, required: "" };
    switch (name) {
      case "machineId":
        return choice(label, name, layout.machineIds, this.#focus.machineId);
      case "route":
        return choice(label, name, this.#feed.latest.status?.routes ?? []);
      case "lotId":
        return field(label, {
          ...text,
          value: this.#focus.lotId ?? lots.keys().next().value ?? "",
        });
      case "newLotId":
        return field(label, { ...text, name: "lotId", value: `HOT-${schedule.version}` });
      default:
        return field(label, {
          ...text,
          type: "number",
          min: "0",
          step: "any",
          value: `${USUAL_LENGTHS[name] / formats.unit.millis}`,
        });
    }
  }

  async #ask() {
    const formats = this.#feed.plan?.formats;
    if (!formats) return;
    const asked = this.#answer(blank(t("comparing")));
    const [type] = QUESTIONS[control("what-if-type").value];
    const values = Object.entries(valuesOf(byId("what-if-form"))).map(([name, value]) => [
      name,
      name in USUAL_LENGTHS ? Number(value) : value,
    ]);
    try {
      /** @type {WhatIfAnswer} */
      const answer = await this.#feed.call("what-ifs", { type, ...Object.fromEntries(values) });
      if (asked !== this.#question) return;
      this.#answer(...describe(answer, formats));
      this.#command = answer.command;
    } catch (failure) {
      const refusal = element(
        "p",
        { class: "lead bad" },
        t("noAnswer", { reason: reasonOf(failure) }),
      );
      if (asked === this.#question) this.#answer(refusal);
    }
  }

  /** @param {Content[]} content */
  #answer(...content) {
    fill(byId("what-if-answer"), ...content);
    return ++this.#question;
  }
}

/** @param {WhatIfAnswer} answer @param {Formats} formats */
function describe({ current, supposed, withinNoise, futures, lots, command }, formats) {
  const same =
    JSON.stringify(current) === JSON.stringify(supposed) && Object.keys(withinNoise).length === 0;
  const changed = lots.map(({ lotId, due, current, supposed }) => ({
    lotId,
    due: due ?? undefined,
    before: current ?? undefined,
    after: supposed,
  }));
  return [
    ...(same && lots.length === 0
      ? [blank(t("changesNothing"))]
      : [
          comparison(formats, [t("currentPlan"), current], [t("supposed"), supposed], withinNoise),
          lead(t("whatIfMethod", { count: futures })),
          element("h3", {}, t(lots.length > 0 ? "lotsThatShiftMost" : "noLotShiftsClearly")),
          lots.length > 0 &&
            element(
              "div",
              { class: "scroll" },
              changedLotsTable(formats, t("wouldBeDone"), changed),
            ),
        ]),
    command
      ? element(
          "div",
          { class: "lead actions" },
          button(t("apply"), { class: "primary", "data-apply": "" }),
        )
      : !same && lead(t("breakdownNotApplied")),
  ];
}
