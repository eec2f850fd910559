import { call, shopPath } from "./api.js";
import { SECOND } from "./format.js";
import { Plan } from "./plan.js";

/** The service pings every 5 to 10 s. */
const DEAD_AFTER = 25 * SECOND;
const RETRY_AFTER = 2 * SECOND;

/** Keeps what a view shows of one shop up to date, and connects again when the stream breaks or falls silent. */
export class ShopFeed {
  /** @type {"connecting" | "open" | "broken"} */
  state = "connecting";
  /** @type {Plan | undefined} */
  plan;
  /** @type {Partial<ShopEvents>} */
  latest = {};
  /** @type {EventSource | undefined} */
  #source;
  /** @type {View | undefined} */
  #view;
  #timer = 0;
  #clockOffset = 0;
  #outdated = false;
  #fetching = false;
  #lastQuery = "";
  #changed;

  /** @param {string} shopId @param {() => void} changed */
  constructor(shopId, changed) {
    this.shopId = shopId;
    this.#changed = changed;
  }

  /** The server's wall clock, since the browser's may be wrong. */
  get wallTime() {
    return Date.now() + this.#clockOffset;
  }

  /** The shop's own clock. */
  get now() {
    if (this.plan?.schedule.clock !== "events") return this.wallTime;
    return Math.max(this.plan.schedule.plannedAt, this.latest.status?.now ?? 0);
  }

  /** @param {string} route of this shop @param {object} [body] */
  call(route, body) {
    return call(shopPath(this.shopId, route), body);
  }

  open(view = this.#view) {
    this.close();
    this.#view = view;
    if (!view) return;
    const names = /** @type {const} */ (["version", "status", ...view.events]);
    const source = new EventSource(shopPath(this.shopId, `events?only=${names.join()}`));
    this.#source = source;
    source.addEventListener("error", () => this.#broken());
    for (const name of /** @type {const} */ ([...names, "ping"])) {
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

  /**
   * Fetches the plan if it is new, or if the view now shows another part of it. One request runs
   * at a time, so a flood of plans costs no more than a trickle.
   */
  async refresh() {
    if (this.#fetching || !this.latest.version) return;
    this.#fetching = true;
    try {
      while (this.#source && (this.#outdated || this.#query() !== this.#lastQuery)) {
        this.#outdated = false;
        this.#lastQuery = this.#query();
        const known = this.plan ? `&layout=${this.plan.layout.tag}` : "";
        const excerpt = await this.call(`excerpt?${this.#lastQuery}${known}`);
        const lotId = new URLSearchParams(this.#lastQuery).get("lotId") ?? undefined;
        this.plan = new Plan(excerpt, { previous: this.plan, lotId });
        this.#show("version");
      }
    } catch (failure) {
      console.warn(failure);
      if (this.#source) this.#broken();
    }
    this.#fetching = false;
  }

  #query() {
    return `${new URLSearchParams(this.#view?.query(this.plan?.layout))}`;
  }

  /** @template {keyof ShopEvents} Name @param {Name} name @param {ShopEvents[Name]} body */
  #take(name, body) {
    this.latest[name] = body;
    this.#after(DEAD_AFTER, () => this.#broken());
    if (name === "ping") {
      this.#clockOffset = (this.latest.ping?.time ?? 0) - Date.now();
      this.state = "open";
    }
    if (name !== "version") return this.#show(name);
    this.#outdated = true;
    this.refresh();
  }

  /** @param {keyof ShopEvents} what */
  #show(what) {
    this.#changed();
    if (this.plan) this.#view?.show(this.plan, what);
  }

  #broken() {
    this.close();
    this.state = "broken";
    this.#after(RETRY_AFTER, () => this.open());
    this.#changed();
  }

  /** @param {number} delay @param {() => void} action */
  #after(delay, action) {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(action, delay);
  }
}
