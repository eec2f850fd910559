import { Chart, categoryAxis, legend, tooltip, valueAxis } from "./chart.js";
import { byId, tip } from "./dom.js";
import { HOUR } from "./format.js";
import { t } from "./language.js";
import { colour } from "./theme.js";

/** @import { Formats } from "./format.js" */

const MOST_HOURS = 24;

/** Each hour's energy by the reported states, against what was planned for it. */
export class ActualEnergy {
  #chart = new Chart("actuals-chart");

  /** @param {EnergyHour[]} history @param {Formats} formats */
  show(history, formats) {
    const hours = history.slice(-MOST_HOURS);
    byId("actuals-caption").textContent = basisOf(hours);
    if (!hours.some((hour) => hour.actual.total > 0)) return this.#chart.say(t("noEnergyYet"));
    this.#chart.show(() => ({
      legend: legend(),
      tooltip: tooltip("axis", (index) => {
        const { hour, complete, actual, planned } = hours[index];
        return tip(
          formats.range({ start: hour, end: hour + HOUR }),
          `${t(complete ? "actual" : "actualSoFar")} ${formats.energy(actual.total)}`,
          basisOf([hours[index]]),
          planned ? `${t("plannedForHour")} ${formats.energy(planned.total)}` : t("noPlanForHour"),
        );
      }),
      xAxis: categoryAxis(hours.map(({ hour }) => formats.clock(hour, false))),
      yAxis: valueAxis(formats.energyUnit),
      series: [
        {
          type: "bar",
          name: t("actual"),
          color: colour("frozen"),
          barMaxWidth: 28,
          data: hours.map(({ actual, complete }) => ({
            value: actual.total,
            itemStyle: { opacity: complete ? 1 : 0.45 },
          })),
        },
        {
          type: "line",
          name: t("plannedForHour"),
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
  if (hours.every((hour) => hour.metered === null)) return t("notMetered");
  if (hours.every((hour) => hour.basis === "metered")) return t("metered");
  const metered = hours.reduce((sum, hour) => sum + (hour.metered ?? 0), 0);
  const total = hours.reduce((sum, hour) => sum + hour.actual.total, 0);
  return t("partlyMetered", { percent: Math.floor((100 * metered) / (total || 1)) });
}
