/** @import { Layout } from "./layout.js" */

/** A shop with more machines starts folded. */
const MOST_UNFOLDED = 80;

/** The chart's rows: areas, their stations and their machines, as far as they are unfolded. */
export class GanttRows {
  /** @type {Row[]} */
  all = [];
  /** @type {Map<string, number>} */
  #places = new Map();
  /** @type {Map<string, boolean>} what the user has unfolded or folded */
  #open = new Map();
  #openByDefault = true;
  /** @type {Layout | undefined} */
  #layout;

  /** @param {Layout} layout @returns {boolean} whether it is a new one */
  take(layout) {
    if (layout === this.#layout) return false;
    if (!this.#layout) this.#openByDefault = layout.machineIds.length <= MOST_UNFOLDED;
    this.#layout = layout;
    this.#build();
    return true;
  }

  get anyOpen() {
    return this.all.some((row) => row.open);
  }

  /** @param {Match} match */
  placeOf({ kind, id }) {
    return this.#places.get(`${kind} ${id}`);
  }

  /** The machine's own row, or else the one that it is folded into. @param {string} machineId */
  nearestTo(machineId) {
    return this.#pathTo({ kind: "machine", id: machineId })
      .map((step) => this.placeOf(step))
      .findLast((place) => place !== undefined);
  }

  /** @param {Row} row */
  toggle({ kind, id, open }) {
    this.#open.set(`${kind} ${id}`, !open);
    this.#build();
  }

  toggleAll() {
    this.#openByDefault = !this.anyOpen;
    this.#open.clear();
    this.#build();
  }

  /** @param {Match} match */
  unfoldTo(match) {
    for (const { kind, id } of this.#pathTo(match)) this.#open.set(`${kind} ${id}`, true);
    this.#build();
  }

  /** @param {Match} match @returns {Match[]} */
  #pathTo(match) {
    const { kind, id } = match;
    const station =
      kind === "machine"
        ? this.#layout?.stationOf(id)
        : kind === "station" && this.#layout?.station(id);
    if (!station) return [match];
    return [
      { kind: "area", id: station.area ?? "" },
      { kind: "station", id: station.stationId },
      match,
    ];
  }

  #build() {
    this.all = [];
    /** @param {Row["kind"]} kind @param {string} id @param {number} depth @param {Place[]} stations */
    const add = (kind, id, depth, stations) => {
      const open = kind !== "machine" && (this.#open.get(`${kind} ${id}`) ?? this.#openByDefault);
      this.all.push({ kind, id, depth, stations, open });
      return open;
    };
    for (const [area, stations] of this.#layout?.areas ?? []) {
      if (area && !add("area", area, 0, stations)) continue;
      const depth = area ? 1 : 0;
      for (const station of stations) {
        if (!add("station", station.stationId, depth, [station])) continue;
        for (const machineId of station.machines) add("machine", machineId, depth + 1, []);
      }
    }
    this.#places = new Map(this.all.map(({ kind, id }, place) => [`${kind} ${id}`, place]));
  }
}
