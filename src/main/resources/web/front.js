import { Chart, tooltip, valueAxis } from "./chart.js";
import { comparison, measures } from "./comparison.js";
import { blank, byId, control, element, fill, offer, tip } from "./dom.js";
import { count, number, percent } from "./format.js";
import { colour } from "./theme.js";

/** @import { Measure } from "./comparison.js" */
/** @import { Plan } from "./plan.js" */

const THIRD = { energy: "energy", cost: "energyCost", carbon: "carbon" };

/** Each pair of objectives as x and y, and then the one that the size of a point shows. */
const AXES = [
  [0, 2, 1],
  [1, 2, 0],
  [0, 1, 2],
];

/** The Pareto front, and the choice of another of its plans. */
export class FrontPanel {
  #chart = new Chart("front-chart");
  /** @type {Plan | undefined} */
  #plan;
  /** @type {Front | undefined} */
  #latest;
  /** @type {Front | undefined} the one that the points and the list stand for */
  #drawn;
  /** @type {{front: Front, index: number} | undefined} holds its front still while the planner thinks */
  #picked;
  #prefer;

  /** @param {(weights: Weights) => Promise<boolean>} [prefer] absent where plans can only be compared */
  constructor(prefer) {
    this.#prefer = prefer;
    this.#chart.onClick((index) => this.#pick(index));
    byId("front-axes").addEventListener("change", () => this.#draw());
    byId("front-pick").addEventListener("change", () =>
      this.#pick(Number(control("front-pick").value)),
    );
    byId("front-cancel").addEventListener("click", () => this.release());
    byId("front-confirm")?.addEventListener("click", () => this.#confirm());
  }

  /** @param {Plan} plan @param {Front | undefined} front */
  show(plan, front) {
    this.#plan = plan;
    this.#latest = front;
    // An open list must not change under the pointer.
    if (!this.#picked && !(CSS.supports("selector(:open)") && byId("front-pick").matches(":open")))
      this.#draw();
  }

  release() {
    this.#picked = undefined;
    this.#draw();
  }

  /** @param {number} index */
  #pick(index) {
    const front = this.#drawn;
    this.#picked = front && index !== front.chosen ? { front, index } : undefined;
    this.#draw();
  }

  async #confirm() {
    const weights = this.#picked?.front.points[this.#picked.index].weights;
    if (weights && (await this.#prefer?.(weights))) this.release();
  }

  /** @param {FrontPoint} point */
  #isOffered(point) {
    return !this.#prefer || point.weights !== undefined;
  }

  #draw() {
    const plan = this.#plan;
    const front = this.#picked?.front ?? this.#latest;
    this.#drawn = front;
    byId("front-actions").hidden = !this.#picked;
    byId("front-pick").hidden = byId("front-axes").hidden = !front;
    if (!plan || !front) {
      byId("front-caption").textContent = "";
      fill(byId("front-comparison"), blank("Alternatives appear after the first search."));
      return this.#chart.say("No search has finished yet.");
    }
    const keys = ["makespan", "totalTardiness", THIRD[front.thirdObjective]];
    const objectives = measures(plan.formats).filter(({ key }) => keys.includes(key));
    offer(
      "front-axes",
      AXES.map((_, index) => `${index}`),
      AXES.map(([x, y]) => `${objectives[y].name} by ${objectives[x].name.toLowerCase()}`),
    );
    const axes = AXES[Number(control("front-axes").value)].map((index) => objectives[index]);
    const when = this.#prefer ? `, searched ${plan.formats.time(front.searchedAt)}` : "";
    byId("front-caption").textContent =
      `${count(front.points.length, "plan")}${when} · larger dots have more ${axes[2].name.toLowerCase()}`;
    this.#chart.show(() => this.#options(plan, front, axes));
    this.#list(front, objectives);
    this.#compare(plan, front);
  }

  /** The same choice for the keyboard. @param {Front} front @param {Measure[]} objectives */
  #list(front, objectives) {
    const current = this.#picked?.index ?? front.chosen;
    const listed = [...front.points.entries()].filter(
      ([index, point]) => this.#isOffered(point) || index === current || index === front.chosen,
    );
    offer(
      "front-pick",
      listed.map(([index]) => `${index}`),
      listed.map(
        ([index, point]) =>
          (index === front.chosen ? "Chosen: " : "") +
          objectives.map(({ key, text }) => text(point[key] ?? 0)).join(" · "),
      ),
    );
    control("front-pick").value = `${current}`;
  }

  /** @param {Plan} plan @param {Front} front */
  #compare({ formats, schedule }, front) {
    const picked = this.#picked && front.points[this.#picked.index];
    const { makespan, tardiness, energy } = picked?.weights ?? schedule.preference;
    const weights = `makespan ${percent(makespan)}, tardiness ${percent(tardiness)}, ${front.thirdObjective} ${percent(energy)}`;
    const invitation =
      front.points.length > 1
        ? "Pick another point to see what it gains and costs."
        : "The search found no plan that beats it in any objective.";
    let note = `Chosen by the weights ${weights}. ${invitation}`;
    if (picked?.weights) note = `From now on, plans will weigh ${weights}.`;
    else if (picked)
      note = this.#prefer
        ? "No weights pick this plan, as a neighbour always wins. Try a filled dot."
        : "";
    fill(
      byId("front-comparison"),
      comparison(formats, ["Chosen", front.points[front.chosen]], picked && ["Picked", picked]),
      element("p", { class: "note" }, note),
    );
    if (this.#prefer) control("front-confirm").disabled = !picked?.weights;
  }

  /** @param {Plan} plan @param {Front} front @param {Measure[]} axes */
  #options({ formats }, front, [across, up, size]) {
    const sizes = front.points.map((point) => point[size.key] ?? 0);
    const least = Math.min(...sizes);
    const range = Math.max(...sizes) - least || 1;
    /** @param {Measure} measure */
    const axis = ({ key, name }) => {
      const unit = {
        makespan: formats.unit.symbol,
        totalTardiness: formats.unit.symbol,
        energy: formats.energyUnit,
        carbon: "kg",
        energyCost: formats.currency,
        lateLots: "",
      }[key];
      const base = valueAxis(unit ? `${name} (${unit})` : name);
      return {
        ...base,
        scale: true,
        boundaryGap: ["6%", "6%"],
        axisLabel: { ...base.axisLabel, formatter: number },
      };
    };
    const data = front.points.map((point, index) => ({
      value: [point[across.key], point[up.key]],
      symbolSize: 9 + (11 * (sizes[index] - least)) / range,
      ...this.#look(front, index),
    }));
    return {
      grid: { left: 18, right: 28, top: 32, bottom: 32, containLabel: true },
      tooltip: tooltip("item", (index) =>
        tip(
          index === front.chosen ? "The chosen plan" : "An alternative",
          ...[across, up, size].map(
            ({ key, name, text }) => `${name} ${text(front.points[index][key] ?? 0)}`,
          ),
        ),
      ),
      xAxis: { ...axis(across), nameLocation: "middle", nameGap: 28 },
      yAxis: axis(up),
      series: [{ type: "scatter", data }],
    };
  }

  /** @param {Front} front @param {number} index */
  #look(front, index) {
    if (index === front.chosen || index === this.#picked?.index) {
      const chosen = index === front.chosen;
      return {
        symbol: "diamond",
        symbolSize: 22,
        itemStyle: {
          color: colour(chosen ? "running" : "late-frozen"),
          borderColor: colour("card"),
          borderWidth: 1.5,
          opacity: 1,
        },
        label: {
          show: true,
          position: chosen ? "bottom" : "top",
          formatter: chosen ? "Chosen" : "Picked",
          color: colour("ink"),
          fontWeight: 600,
          textBorderColor: colour("card"),
          textBorderWidth: 3,
        },
      };
    }
    return this.#isOffered(front.points[index])
      ? { itemStyle: { color: colour("frozen"), borderColor: colour("card"), opacity: 0.8 } }
      : { itemStyle: { color: "transparent", borderColor: colour("muted"), opacity: 0.45 } };
  }
}
