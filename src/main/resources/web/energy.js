import { Chart, categoryAxis, legend, tooltip, valueAxis } from "./chart.js";
import { stretch } from "./descriptions.js";
import { byId, tip } from "./dom.js";
import { HOUR, number, percent } from "./format.js";
import { colour } from "./theme.js";

/** @import { Formats } from "./format.js" */
/** @import { Plan } from "./plan.js" */

const STATES = /** @type {const} */ ([
  { key: "processing", name: "Processing", colour: "running" },
  { key: "idle", name: "Idle", colour: "late-planned" },
  { key: "sleep", name: "Asleep", colour: "sleep" },
  { key: "wake", name: "Waking", colour: "wake" },
]);
const MOST_STATIONS = 12;
const MOST_HOURS = 24;
const NO_POWER = "The shop gives no power figures.";

/** Planned power against the tariff, and the energy of each station by state. */
export class PlannedEnergy {
  #power = new Chart("power-chart");
  #split = new Chart("split-chart");

  /** @param {Plan} plan */
  show(plan) {
    const { energy, formats } = plan;
    if (energy.total === 0 || energy.profile.length === 0) {
      const why = plan.schedule.makespan > 0 ? NO_POWER : "No work is planned.";
      this.#power.say(why);
      this.#split.say(why);
      byId("power-caption").textContent = byId("split-caption").textContent = "";
      return;
    }
    byId("power-caption").textContent = peakOf(plan);
    // A plan runs empty towards its end, where every machine would sleep.
    const { idle, total, sleepSaving } = energy.expected ?? energy;
    const until = energy.expected
      ? ` by ${formats.time(energy.expected.until)}, with arrivals`
      : "";
    byId("split-caption").textContent = [
      `${percent(idle / total)} idle`,
      sleepSaving > 0 && `sleep saves ${formats.energy(sleepSaving)}${until}`,
    ]
      .filter(Boolean)
      .join(" · ");
    this.#power.show(() => powerOptions(plan));
    this.#split.show(() => splitOptions(plan));
  }
}

/** @param {Plan} plan */
function peakOf({ energy: { demand, peakPower, powerUnit }, formats }) {
  return demand
    ? `Peak ${number(demand.peakPower)} ${powerUnit} over ${formats.span(demand.window)} · demand charge ${formats.money(demand.charge)}`
    : `Peak ${number(peakPower)} ${powerUnit}`;
}

/** @param {Plan} plan */
function powerOptions(plan) {
  const { profile, powerUnit, demand } = plan.energy;
  const rate = /** @type {const} */ (["price", "carbon"]).find(
    (key) => profile[0][key] !== undefined,
  );
  const rateName = `${rate === "price" ? (plan.formats.currency ?? "Price") : "kg CO₂e"} per ${plan.formats.energyUnit}`;
  const line = { type: "line", step: "middle", showSymbol: false, symbol: "none" };
  const labels = profile.map((sample) => plan.formats.time(sample.start));
  // Labels go on the first sample at or after each round time.
  const labelled = new Set(
    plan.formats
      .ticks({ start: profile[0].start, end: profile[profile.length - 1].start }, 4)
      .map((tick) => profile.findIndex((sample) => sample.start >= tick.time)),
  );
  return {
    legend: legend(),
    tooltip: tooltip("axis", (index) => {
      const { power, price, carbon } = profile[index];
      return tip(
        stretch(plan, profile[index]),
        `${number(power)} ${powerUnit}`,
        price !== undefined && `Price ${plan.formats.money(price)}`,
        carbon !== undefined && `${number(carbon)} kg CO₂e per ${plan.formats.energyUnit}`,
      );
    }),
    xAxis: {
      ...categoryAxis(labels),
      axisLabel: {
        color: colour("muted"),
        interval: (/** @type {number} */ index) => labelled.has(index),
      },
    },
    yAxis: [
      valueAxis(powerUnit),
      { ...valueAxis(""), show: Boolean(rate), splitLine: { show: false } },
    ],
    series: [
      {
        ...line,
        name: "Power",
        color: colour("accent"),
        lineStyle: { width: 1.5 },
        areaStyle: { opacity: 0.16 },
        data: profile.map((sample) => sample.power),
      },
      ...(demand?.above
        ? [
            {
              ...line,
              name: "Charged above",
              color: colour("down"),
              lineStyle: { width: 1 },
              data: profile.map(() => demand.above),
            },
          ]
        : []),
      ...(rate
        ? [
            {
              ...line,
              name: rateName,
              color: colour("late-frozen"),
              yAxisIndex: 1,
              lineStyle: { type: "dashed" },
              data: profile.map((sample) => sample[rate]),
            },
          ]
        : []),
    ],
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
      stationId: `${others.length} others`,
      processing: sum("processing"),
      idle: sum("idle"),
      sleep: sum("sleep"),
      wake: sum("wake"),
      total: sum("total"),
    },
  ];
}

/** @param {Plan} plan */
function splitOptions({ energy, formats }) {
  const stations = largest(energy.stations);
  const names = categoryAxis(stations.map((station) => station.stationId));
  return {
    legend: legend(),
    grid: { left: 14, right: 48, top: 4, bottom: 36, containLabel: true },
    tooltip: tooltip("axis", (index) =>
      tip(
        `${stations[index].stationId}: ${formats.energy(stations[index].total)}`,
        ...STATES.map(({ key, name }) => `${name} ${formats.energy(stations[index][key])}`),
      ),
    ),
    xAxis: { ...valueAxis(formats.energyUnit), splitNumber: 3 },
    yAxis: { ...names, inverse: true, axisLabel: { ...names.axisLabel, interval: 0 } },
    series: STATES.map((state) => ({
      type: "bar",
      stack: "energy",
      name: state.name,
      color: colour(state.colour),
      barMaxWidth: 22,
      data: stations.map((station) => station[state.key]),
    })),
  };
}

/** Each hour's energy by the reported states, against what was planned for it. */
export class ActualEnergy {
  #chart = new Chart("actuals-chart");

  /** @param {EnergyHour[]} history @param {Formats} formats */
  show(history, formats) {
    const hours = history.slice(-MOST_HOURS);
    byId("actuals-caption").textContent = basisOf(hours);
    if (!hours.some((hour) => hour.actual.total > 0))
      return this.#chart.say("No energy has been used yet.");
    this.#chart.show(() => ({
      legend: legend(),
      tooltip: tooltip("axis", (index) => {
        const { hour, complete, actual, planned } = hours[index];
        return tip(
          `${formats.time(hour)} to ${formats.time(hour + HOUR)}`,
          `Actual ${formats.energy(actual.total)}${complete ? "" : " so far"}`,
          basisOf([hours[index]]),
          planned ? `Planned ${formats.energy(planned.total)}` : "No plan covered this hour",
        );
      }),
      xAxis: categoryAxis(hours.map(({ hour }) => formats.clock(hour, false))),
      yAxis: valueAxis(formats.energyUnit),
      series: [
        {
          type: "bar",
          name: "Actual",
          color: colour("frozen"),
          barMaxWidth: 28,
          data: hours.map(({ actual, complete }) => ({
            value: actual.total,
            itemStyle: { opacity: complete ? 1 : 0.45 },
          })),
        },
        {
          type: "line",
          name: "Planned",
          color: colour("ink"),
          symbol: "diamond",
          symbolSize: 7,
          lineStyle: { width: 1 },
          data: hours.map(({ planned }) => planned?.total),
        },
      ],
    }));
  }
}

/** How much of these hours' energy comes from meters. @param {EnergyHour[]} hours */
function basisOf(hours) {
  if (hours.every((hour) => hour.metered === null)) return "From reported states, not metered";
  if (hours.every((hour) => hour.basis === "metered")) return "Metered";
  const metered = hours.reduce((sum, hour) => sum + (hour.metered ?? 0), 0);
  const total = hours.reduce((sum, hour) => sum + hour.actual.total, 0);
  return `${Math.floor((100 * metered) / (total || 1))}% metered, the rest from reported states`;
}
