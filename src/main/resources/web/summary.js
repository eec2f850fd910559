import { byId, element, fill } from "./dom.js";
import { count, number, percent } from "./format.js";

/** @import { Plan } from "./plan.js" */

/** @param {string} name @param {string} value @param {string} detail */
const figure = (name, value, detail, worrying = false) =>
  element(
    "div",
    { class: "card figure" },
    element("dt", { class: "note" }, name),
    element("dd", { class: `value ${worrying ? "bad" : ""}`, title: value }, value),
    element("dd", { class: "note", title: detail }, detail),
  );

/** @param {Plan} plan */
export function showSummary({ schedule, energy, formats, lots, lateLots }) {
  const { makespan, energyCost, carbon, unplannedCount } = schedule;
  const { bottleneck, bottleneckLoad = 0 } = schedule.expected ?? schedule;
  const worst = lots.get(lateLots.values().next().value ?? "");
  const costs = [
    energyCost != null && `cost ${formats.money(energyCost)}`,
    carbon != null && `${number(carbon)} kg CO₂e`,
  ].filter(Boolean);
  fill(
    byId("summary"),
    figure(
      "Lots in process",
      number(schedule.wip),
      unplannedCount ? `${number(unplannedCount)} unplanned` : "all planned",
    ),
    figure(
      "Late lots",
      number(schedule.lateLots),
      [
        schedule.expected && `${number(schedule.expected.lateLots)} with arrivals`,
        worst && `worst by ${formats.span(worst.lateness ?? 0)}`,
      ]
        .filter(Boolean)
        .join(" · ") || "every due date is met",
      lateLots.size > 0,
    ),
    figure(
      "Tardiness",
      schedule.totalTardiness ? formats.span(schedule.totalTardiness) : "0",
      "weighted, over all lots",
    ),
    figure(
      "Makespan",
      formats.span(makespan),
      formats.undated
        ? count(schedule.operationCount, "operation")
        : `ends ${formats.time(schedule.plannedAt + makespan * formats.unit.millis)}`,
    ),
    figure(
      "Energy",
      formats.energy(schedule.energy),
      costs.join(" · ") || `peak ${number(energy.peakPower)} ${energy.powerUnit}`,
    ),
    figure(
      "Bottleneck",
      bottleneck ?? "None",
      bottleneck
        ? `${percent(bottleneckLoad)} busy${schedule.expected ? ", with arrivals" : ""}`
        : "no work is planned",
    ),
  );
}
