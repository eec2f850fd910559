import { comparison, measures } from "./comparison.js";
import { dotted } from "./descriptions.js";
import { blank, button, byId, control, element, fill, offer, onClick } from "./dom.js";
import { percent } from "./format.js";
import { FrontChart } from "./front-chart.js";
import { named, t } from "./language.js";

/** @import { Measure } from "./comparison.js" */
/** @import { Plan } from "./plan.js" */

const THIRD = { energy: "energy", cost: "energyCost", carbon: "carbon" };

/** Each pair of objectives as x and y, and then the one that the size of a point shows. */
const AXES = [
  [1, 2, 0],
  [0, 2, 1],
  [0, 1, 2],
];

/** The Pareto front, and the choice of another of its plans. */
export class FrontPanel {
  #chart = new FrontChart((index) => this.#pick(index));
  /** @type {Plan | undefined} */
  #plan;
  /** @type {Front | undefined} */
  #latest;
  /** @type {Front | undefined} the one that the points and the list stand for */
  #drawn;
  /** @type {{front: Front, index: number} | undefined} holds its front still while the planner thinks */
  #picked;
  #axesChosen = false;
  #prefer;

  /** @param {(weights: Weights) => Promise<boolean>} [prefer] absent where plans can only be compared */
  constructor(prefer) {
    this.#prefer = prefer;
    onClick("point", (index) => this.#pick(Number(index)));
    byId("front-axes").addEventListener("change", () => {
      this.#axesChosen = true;
      this.#draw();
    });
    byId("front-pick").addEventListener("change", () =>
      this.#pick(Number(control("front-pick").value)),
    );
    byId("front-cancel").addEventListener("click", () => this.#pick());
    byId("front-confirm")?.addEventListener("click", () => this.#confirm());
  }

  /** @param {Plan} plan @param {Front | undefined} front */
  show(plan, front) {
    this.#plan = plan;
    // An open list must not change under the pointer.
    const listOpen = CSS.supports("selector(:open)") && byId("front-pick").matches(":open");
    this.#latest = front;
    if (!listOpen) this.#draw();
  }

  /** @param {number} [index] */
  #pick(index) {
    const front = this.#drawn;
    this.#picked =
      front && index !== undefined && index !== front.chosen ? { front, index } : undefined;
    this.#draw();
  }

  async #confirm() {
    const weights = this.#picked?.front.points[this.#picked.index].weights;
    if (weights && (await this.#prefer?.(weights))) this.#pick();
  }

  #draw() {
    const plan = this.#plan;
    const front = this.#picked?.front ?? this.#latest;
    this.#drawn = front;
    byId("front-actions").hidden = !this.#picked;
    byId("front-pick").hidden = byId("front-axes").hidden = !front;
    if (!plan || !front) {
      fill(byId("front-comparison"), blank(t("noFrontYet")));
      return this.#chart.clear();
    }
    const keys = ["makespan", "totalTardiness", THIRD[front.thirdObjective]];
    const objectives = measures(plan.formats).filter(({ key }) => keys.includes(key));
    const choices = this.#choices(plan, front, objectives);
    offer(
      "front-axes",
      AXES.map((_, index) => `${index}`),
      AXES.map(([x, y]) => t("against", { x: objectives[x].name, y: objectives[y].name })),
    );
    // With no lot late in any plan, all points would lie on one line.
    if (!this.#axesChosen)
      control("front-axes").value = choices.some(({ point }) => point.totalTardiness > 0)
        ? "0"
        : "1";
    const axes = AXES[Number(control("front-axes").value)].map((index) => objectives[index]);
    fill(
      byId("front-caption"),
      dotted([
        t("plans", { count: choices.length }),
        this.#prefer && t("searchedAt", { time: plan.formats.time(front.searchedAt) }),
        t("dotSize", { measure: axes[2].name }),
      ]),
    );
    this.#chart.show(plan.formats, choices, axes);
    this.#list(choices, objectives);
    this.#compare(plan, front, choices);
  }

  /**
   * The floor has moved on since the search. So the chosen point takes the published plan's figures,
   * and the others keep their distance from it.
   * @param {Plan} plan
   * @param {Front} front
   * @param {Measure[]} objectives
   * @returns {Choice[]}
   */
  #choices({ schedule, formats }, front, objectives) {
    const choices = front.points.map((searched, index) => {
      const point = { ...searched };
      for (const { key } of measures(formats)) {
        const [own, chosen, published] = [
          searched[key],
          front.points[front.chosen][key],
          schedule[key],
        ];
        if (own == null || chosen == null || published == null) continue;
        const moved = published + (own - chosen);
        point[key] = key === "energyCost" ? moved : Math.max(0, moved);
      }
      /** @type {Choice["role"]} */
      let role = !this.#prefer || point.weights ? "offered" : "unreachable";
      if (index === this.#picked?.index) role = "picked";
      if (index === front.chosen) role = "chosen";
      return { index, point, role, names: role === "chosen" ? [t("role.chosen")] : [] };
    });
    const offered = [
      choices[front.chosen],
      ...choices.filter(({ point }) => !this.#prefer || point.weights),
    ];
    for (const { key } of objectives) {
      const best = offered.reduce((a, b) => ((b.point[key] ?? 0) < (a.point[key] ?? 0) ? b : a));
      if (best.role !== "chosen") best.names.push(named("best", key));
    }
    return choices;
  }

  /** The named choices as buttons, and all as a list for the keyboard. @param {Choice[]} choices @param {Measure[]} objectives */
  #list(choices, objectives) {
    const current = this.#picked?.index ?? this.#drawn?.chosen;
    fill(
      byId("front-choices"),
      ...choices
        .filter(({ names }) => names.length > 0)
        .map(({ index, names }) =>
          button(dotted(names), {
            "data-point": `${index}`,
            "aria-pressed": `${index === current}`,
          }),
        ),
    );
    const listed = choices.filter(({ role }) => role !== "unreachable");
    offer(
      "front-pick",
      listed.map(({ index }) => `${index}`),
      listed.map(({ point, names }) =>
        dotted([
          ...names,
          ...AXES[0]
            .map((at) => objectives[at])
            .map(({ key, name, text }) => `${name} ${text(point[key] ?? 0)}`),
        ]),
      ),
    );
    control("front-pick").value = `${current}`;
  }

  /** @param {Plan} plan @param {Front} front @param {Choice[]} choices */
  #compare({ formats, schedule }, front, choices) {
    const picked = this.#picked && choices[this.#picked.index].point;
    const { makespan, tardiness, energy } = picked?.weights ?? schedule.preference;
    const weights = t("weights", {
      makespan: percent(makespan),
      tardiness: percent(tardiness),
      third: named("measure", THIRD[front.thirdObjective]),
      energy: percent(energy),
    });
    let note = `${t("chosenBy", { weights })} ${t(choices.length > 1 ? "pickAnother" : "nothingBetter")}`;
    if (picked?.weights) note = t("willWeigh", { weights });
    else if (picked) note = this.#prefer ? t("noWeightsPick") : "";
    fill(
      byId("front-comparison"),
      comparison(
        formats,
        [t("role.chosen"), choices[front.chosen].point],
        picked && [t("role.picked"), picked],
      ),
      element("p", { class: "note" }, note),
    );
    if (this.#prefer) control("front-confirm").disabled = !picked?.weights;
  }
}
