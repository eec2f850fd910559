const NATURAL_ORDER = new Intl.Collator("en", { numeric: true });

/** A shop's areas, stations and machines. It outlives the plans. */
export class Layout {
  /** @type {Map<string, {row: number, station: Place}>} */
  #machines = new Map();
  /** @type {Map<string | null, Place[]>} null for the stations in no area */
  areas = new Map();

  /** @param {Place[]} stations @param {string} tag */
  constructor(stations, tag) {
    this.stations = stations;
    this.tag = tag;
    for (const station of stations) {
      for (const id of station.machines)
        this.#machines.set(id, { row: this.#machines.size, station });
      station.machines.sort(NATURAL_ORDER.compare);
      this.areas.set(station.area, [...(this.areas.get(station.area) ?? []), station]);
    }
    this.machineIds = stations.flatMap((station) => station.machines);
  }

  /** @param {string | undefined} stationId */
  station(stationId) {
    return this.stations.find((station) => station.stationId === stationId);
  }

  /** @param {string | undefined} machineId */
  stationOf(machineId) {
    return this.#machines.get(machineId ?? "")?.station;
  }

  /** As an excerpt's query names them. @param {string[]} machineIds */
  rowsOf(machineIds) {
    const rows = new Set(machineIds.flatMap((id) => this.#machines.get(id)?.row ?? []));
    return [...rows].sort((a, b) => a - b).join();
  }

  /** The machines, stations and areas with this text in their names. @param {string} text @returns {Match[]} */
  find(text) {
    /** @param {Match["kind"]} kind @param {(string | null)[]} ids */
    const among = (kind, ids) =>
      ids.flatMap((id) => (id?.toLowerCase().includes(text.toLowerCase()) ? [{ kind, id }] : []));
    return [
      ...among(
        "station",
        this.stations.map((station) => station.stationId),
      ),
      ...among("area", [...this.areas.keys()]),
      ...among("machine", this.machineIds),
    ];
  }
}
