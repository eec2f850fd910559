import { Chart, categoryAxis, legend, tooltip, valueAxis } from "./chart.js";
import { dotted, stretch } from "./descriptions.js";
import { byId, fill, tip } from "./dom.js";
import { percent } from "./format.js";
import { named, t } from "./language.js";
import { colour } from "./theme.js";

/** @import { Formats } from "./format.js" */
/** @import { Plan } from "./plan.js" */

const STATES = /** @type {const} */ ([
  { key: "processing", colour: "running" },
  { key: "idle", colour: "late-planned" },
  { key: "sleep", colour: "sleep" },
  { key: "wake", colour: "wake" },
]);
const MOST_STATIONS = 12;

/** Planned power against the tariff, and the energy of each station by state. */
export class PlannedEnergy {
  #power = new Chart("power-chart");
  #split = new Chart("split-chart");

  /** @param {Plan} plan */
  show(plan) {
    const { energy, formats } = plan;
    if (!energy || energy.total === 0 || energy.profile.length === 0) {
      const why = t(plan.schedule.makespan > 0 ? "noPower" : "noWork");
      this.#power.say(why);
      this.#split.say(why);
      byId("power-caption").textContent = byId("split-caption").textContent = "";
      return;
    }
    // A plan of the known lots runs empty towards its end, which the real line does not.
    const expected = energy.expected?.profile;
    fill(byId("power-caption"), expected ? t("arrivalsIncluded") : peakOf(energy, formats));
    fill(
      byId("split-caption"),
      dotted([t("toFinishAll"), t("idleShare", { share: percent(energy.idle / energy.total) })]),
    );
    this.#power.show(() => powerOptions(plan, expected ?? energy.profile, energy.demand?.above));
    this.#split.show(() => splitOptions(energy, formats));
  }
}

/** @param {EnergyKpis} energy @param {Formats} formats */
function peakOf({ demand, peakPower }, formats) {
  return demand
    ? t("demandPeak", {
        power: formats.power(demand.peakPower),
        length: formats.span(demand.window),
        charge: formats.money(demand.charge),
      })
    : t("peak", { power: formats.power(peakPower) });
}

/** @param {Plan} plan @param {PowerSample[]} profile @param {number | undefined} chargedAbove */
function powerOptions(plan, profile, chargedAbove) {
  const { formats } = plan;
  /** @param {string} amount */
  const perUnit = (amount) => `${amount}/${formats.energyUnit}`;
  /** @param {string} name @param {string} tone @param {(sample: PowerSample) => number | undefined} value @param {object} look */
  const line = (name, tone, value, look) => ({
    type: "line",
    step: "middle",
    symbol: "none",
    name,
    color: colour(tone),
    data: profile.map(value),
    ...look,
  });
  const rate = /** @type {const} */ (["price", "carbon"]).find(
    (key) => profile[0][key] !== undefined,
  );
  const rateName = perUnit(
    rate === "price" ? (formats.currency ?? t("price")) : formats.carbonUnit,
  );
  // Labels go on the first sample at or after each round time.
  const labelled = new Set(
    formats
      .ticks({ start: profile[0].start, end: profile[profile.length - 1].start }, 4)
      .map((tick) => profile.findIndex((sample) => sample.start >= tick.time)),
  );
  return {
    legend: legend(),
    tooltip: tooltip("axis", (index) => {
      const { power, price, carbon } = profile[index];
      return tip(
        stretch(plan, profile[index]),
        formats.power(power),
        price !== undefined && `${t("price")} ${perUnit(formats.money(price))}`,
        carbon !== undefined && perUnit(formats.carbon(carbon)),
      );
    }),
    xAxis: {
      ...categoryAxis(profile.map((sample) => formats.time(sample.start))),
      axisLabel: {
        color: colour("muted"),
        interval: (/** @type {number} */ index) => labelled.has(index),
      },
    },
    yAxis: [
      valueAxis(formats.powerUnit),
      { ...valueAxis(""), show: Boolean(rate), splitLine: { show: false } },
    ],
    series: [
      line(t("power"), "accent", (sample) => sample.power, {
        lineStyle: { width: 1.5 },
        areaStyle: { opacity: 0.16 },
      }),
      chargedAbove &&
        line(t("chargedAbove"), "down", () => chargedAbove, { lineStyle: { width: 1 } }),
      rate &&
        line(rateName, "late-frozen", (sample) => sample[rate], {
          yAxisIndex: 1,
          lineStyle: { type: "dashed" },
        }),
    ].filter(Boolean),
  };
}

/** The largest stations, and the rest as one. @param {EnergyKpis["stations"]} stations */
function largest(stations) {
  if (stations.length <= MOST_STATIONS) return stations;
  const sorted = stations.toSorted((a, b) => b.total - a.total);
  const others = sorted.splice(MOST_STATIONS - 1);
  /** @param {keyof EnergySplit} key */
  const sum = (key) => others.reduce((total, station) => total + station[key], 0);
  return [
    ...sorted,
    {
      stationId: t("others", { count: others.length }),
      processing: sum("processing"),
      idle: sum("idle"),
      sleep: sum("sleep"),
      wake: sum("wake"),
      total: sum("total"),
    },
  ];
}

/** @param {EnergyKpis} energy @param {Formats} formats */
function splitOptions(energy, formats) {
  const stations = largest(energy.stations);
  const names = categoryAxis(stations.map((station) => station.stationId));
  return {
    legend: legend(),
    grid: { left: 14, right: 48, top: 4, bottom: 36, containLabel: true },
    tooltip: tooltip("axis", (index) =>
      tip(
        `${stations[index].stationId}: ${formats.energy(stations[index].total)}`,
        ...STATES.map(({ key }) => `${named("draw", key)} ${formats.energy(stations[index][key])}`),
      ),
    ),
    xAxis: { ...valueAxis(formats.energyUnit), splitNumber: 3 },
    yAxis: { ...names, inverse: true, axisLabel: { ...names.axisLabel, interval: 0 } },
    series: STATES.map((state) => ({
      type: "bar",
      stack: "energy",
      name: named("draw", state.key),
      color: colour(state.colour),
      barMaxWidth: 22,
      data: stations.map((station) => station[state.key]),
    })),
  };
}
