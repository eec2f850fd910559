import { dotted } from "./descriptions.js";
import { byId, element, fill } from "./dom.js";
import { number, percent } from "./format.js";
import { t } from "./language.js";

/** @import { Plan } from "./plan.js" */

/** @param {string} name @param {string} value @param {string} detail */
const figure = (name, value, detail, worrying = false) =>
  element(
    "div",
    { class: "card figure" },
    element("dt", { class: "note" }, name),
    element("dd", { class: `value ${worrying ? "bad" : ""}` }, value),
    element("dd", { class: "note" }, detail),
  );

/** @param {Plan} plan */
export function showSummary({ schedule, formats }) {
  const { makespan, energyCost, carbon, unplannedCount, lateLots, totalTardiness, expected } =
    schedule;
  const { bottleneck, bottleneckLoad = 0 } = expected ?? schedule;
  const busy = t("busy", { share: percent(bottleneckLoad) });
  fill(
    byId("summary"),
    figure(
      t("lotsInProcess"),
      number(schedule.wip),
      unplannedCount ? t("unplannedCount", { count: unplannedCount }) : t("allPlanned"),
    ),
    figure(
      t("lateLots"),
      number(lateLots),
      expected
        ? t("withArrivals", { value: number(expected.lateLots) })
        : t(lateLots ? "asPlanned" : "noLateLots"),
      lateLots > 0,
    ),
    figure(
      t("measure.totalTardiness"),
      totalTardiness ? formats.span(totalTardiness) : "0",
      t("weightedSum"),
    ),
    figure(
      t("measure.makespan"),
      formats.span(makespan),
      formats.undated
        ? t("operations", { count: schedule.operationCount })
        : t("endsAt", { time: formats.time(schedule.plannedAt + makespan * formats.unit.millis) }),
    ),
    figure(
      t("plannedEnergy"),
      formats.energy(schedule.energy),
      dotted([
        energyCost != null && formats.cost(energyCost),
        carbon != null && formats.carbon(carbon),
      ]) || t("toFinishAll"),
    ),
    figure(
      t("bottleneck"),
      bottleneck ?? "–",
      !bottleneck ? t("noWork") : expected ? t("withArrivals", { value: busy }) : busy,
    ),
  );
}
