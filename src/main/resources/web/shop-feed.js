import { call, shopPath } from "./api.js";
import { SECOND } from "./format.js";
import { Plan } from "./plan.js";

/** The service pings every 5 to 10 s. */
const DEAD_AFTER = 25 * SECOND;
const RETRY_AFTER = 2 * SECOND;
const LEAST_BETWEEN_PLANS = SECOND;

/** Keeps the latest of one shop, and connects again whenever the stream breaks or falls silent. */
export class ShopFeed {
  /** @type {"connecting" | "open" | "broken"} */
  state = "connecting";
  /** @type {Plan | undefined} */
  plan;
  /** @type {Partial<ShopEvents>} */
  latest = {};
  /** @type {EventSource | undefined} */
  #source;
  #timer = 0;
  #clockOffset = 0;
  #planOwed = false;
  #fetching = false;
  #changed;

  /** @param {string} shopId @param {(what: keyof ShopEvents | "state") => void} changed */
  constructor(shopId, changed) {
    this.shopId = shopId;
    this.#changed = changed;
  }

  /** The server's wall clock, since the browser's may be wrong. */
  get wallTime() {
    return Date.now() + this.#clockOffset;
  }

  open() {
    this.close();
    const source = new EventSource(shopPath(this.shopId, "events"));
    this.#source = source;
    source.addEventListener("error", () => this.#broken());
    for (const name of /** @type {const} */ ([
      "plan",
      "front",
      "status",
      "replans",
      "energy-actuals",
      "warnings",
      "ping",
    ])) {
      source.addEventListener(name, (event) => this.#take(name, JSON.parse(event.data)));
    }
    this.#after(DEAD_AFTER, () => this.#broken());
  }

  close() {
    this.#source?.close();
    this.#source = undefined;
    clearTimeout(this.#timer);
    if (this.state === "open") this.state = "connecting";
  }

  /** @template {keyof ShopEvents} Name @param {Name} name @param {ShopEvents[Name]} body */
  #take(name, body) {
    this.latest[name] = body;
    this.#after(DEAD_AFTER, () => this.#broken());
    if (name === "ping") {
      this.#clockOffset = (this.latest.ping?.time ?? 0) - Date.now();
      this.state = "open";
    }
    if (name === "plan") this.#fetchPlan();
    else this.#changed(name);
  }

  /** One request at a time, so a flood of plans costs no more than a trickle. */
  async #fetchPlan() {
    this.#planOwed = true;
    if (this.#fetching) return;
    this.#fetching = true;
    while (this.#planOwed && this.#source) {
      this.#planOwed = false;
      const began = performance.now();
      try {
        const view = await call(shopPath(this.shopId, "view"));
        if (
          view.schedule.publishedAt !== this.plan?.schedule.publishedAt ||
          view.schedule.version !== this.plan?.schedule.version
        ) {
          this.plan = new Plan(view, { previous: this.plan });
          this.#changed("plan");
        }
      } catch (failure) {
        console.warn(failure);
        if (this.#source) this.#broken();
      }
      const pause = Math.max(
        LEAST_BETWEEN_PLANS,
        Math.min(5 * SECOND, 2 * (performance.now() - began)),
      );
      await new Promise((resume) => setTimeout(resume, pause));
    }
    this.#fetching = false;
  }

  #broken() {
    this.close();
    this.state = "broken";
    this.#after(RETRY_AFTER, () => this.open());
    this.#changed("state");
  }

  /** @param {number} delay @param {() => void} action */
  #after(delay, action) {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(action, delay);
  }
}
