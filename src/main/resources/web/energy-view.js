import { ActualEnergy } from "./actual-energy.js";
import { Commands } from "./commands.js";
import { showPeriods } from "./energy-periods.js";
import { FrontPanel } from "./front.js";
import { PlannedEnergy } from "./planned-energy.js";
import { showSummary } from "./summary.js";

/** @import { Plan } from "./plan.js" */
/** @import { ShopFeed } from "./shop-feed.js" */

/** The plant or energy manager's view. @implements {View} */
export class EnergyView {
  events = /** @type {const} */ (["energy", "energy-actuals", "front"]);
  #planned = new PlannedEnergy();
  #actual = new ActualEnergy();
  #front;
  #feed;

  /** @param {ShopFeed} feed */
  constructor(feed) {
    this.#feed = feed;
    const commands = new Commands(feed);
    this.#front = new FrontPanel((weights) => commands.send({ type: "PREFER", weights }));
  }

  query() {
    return { with: "energy" };
  }

  /** @param {Plan} plan @param {keyof ShopEvents} what */
  show(plan, what) {
    const { energy, front, "energy-actuals": hours = [] } = this.#feed.latest;
    const all = what === "version";
    if (all) {
      showSummary(plan);
      this.#planned.show(plan);
    }
    if (all || what === "front") this.#front.show(plan, front);
    if (all || what === "energy-actuals") this.#actual.show(hours, plan.formats);
    if (energy && (all || what === "energy")) showPeriods(energy, plan.formats);
  }
}
