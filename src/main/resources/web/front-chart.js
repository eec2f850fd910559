import { Chart, legend, tooltip, valueAxis } from "./chart.js";
import { dotted } from "./descriptions.js";
import { tip } from "./dom.js";
import { HOUR, number } from "./format.js";
import { named, t } from "./language.js";
import { colour } from "./theme.js";

/** @import { Measure } from "./comparison.js" */
/** @import { Formats } from "./format.js" */

/** Later roles are drawn on top. */
const ROLES = /** @type {const} */ (["unreachable", "offered", "picked", "chosen"]);

/** @param {Choice["role"]} role */
function lookOf(role) {
  if (role === "unreachable")
    return {
      itemStyle: {
        color: colour("card"),
        borderColor: colour("muted"),
        borderWidth: 1,
        opacity: 0.7,
      },
    };
  if (role === "offered")
    return { itemStyle: { color: colour("frozen"), borderColor: colour("card"), opacity: 0.85 } };
  const color = colour(role === "chosen" ? "running" : "late-frozen");
  return {
    symbol: "diamond",
    itemStyle: { color, borderColor: colour("card"), borderWidth: 1.5, opacity: 1 },
  };
}

/** The unit of an axis, and the factor from the API's figures to it. @param {Formats} formats @param {Measure} measure @param {number[]} values @returns {[string | undefined, number]} */
function unitOf(formats, { key }, values) {
  if (key === "energy") return [formats.energyUnit, 1];
  if (key === "energyCost") return [formats.currency, 1];
  if (key === "carbon") return [formats.carbonUnit, 1];
  const inHours = formats.unit.millis / HOUR;
  return !formats.undated && Math.max(...values) * inHours > 3
    ? [t("unit.hours"), inHours]
    : [formats.unit.symbol, 1];
}

/** A front as points in two objectives. */
export class FrontChart {
  #chart = new Chart("front-chart");
  /** @type {Choice[][]} */
  #series = [];

  /** @param {(index: number) => void} pick */
  constructor(pick) {
    this.#chart.onClick((index, series) => pick(this.#series[series][index].index));
  }

  clear() {
    this.#chart.say(t("noSearchYet"));
  }

  /** @param {Formats} formats @param {Choice[]} choices @param {Measure[]} axes x, y and the size of a point */
  show(formats, choices, axes) {
    this.#chart.show(() => {
      this.#series = ROLES.map((role) => choices.filter((choice) => choice.role === role)).filter(
        (some) => some.length > 0,
      );
      const [xs, ys, sizes] = axes.map(({ key }) => choices.map(({ point }) => point[key] ?? 0));
      const [x, y] = [xs, ys].map((values, at) => {
        const [unit, factor] = unitOf(formats, axes[at], values);
        const base = valueAxis(unit ? `${axes[at].name} (${unit})` : axes[at].name);
        return {
          factor,
          axis: {
            ...base,
            scale: true,
            // The margin must not reach below zero.
            min:
              Math.min(...values) >= 0 && Math.min(...values) < 0.05 * Math.max(...values)
                ? 0
                : undefined,

            boundaryGap: ["4%", "10%"],
            axisLabel: { ...base.axisLabel, formatter: number },
          },
        };
      });
      const least = Math.min(...sizes);
      const range = Math.max(...sizes) - least || 1;
      const middle = (Math.min(...xs) + Math.max(...xs)) / 2;
      /** @param {Choice} choice */
      const dot = ({ index, role, names }) => ({
        value: [xs[index] * x.factor, ys[index] * y.factor],
        symbolSize:
          role === "chosen" || role === "picked" ? 22 : 9 + (11 * (sizes[index] - least)) / range,
        label: {
          show: names.length > 0,
          formatter: dotted(names),
          position: xs[index] > middle ? "left" : "right",
        },
      });
      return {
        grid: { left: 28, right: 28, top: 32, bottom: 60, containLabel: true },
        legend: {
          ...legend(),
          itemHeight: 12,
          selectedMode: false,
          data: this.#series.map(([{ role }]) => named("role", role)).reverse(),
        },
        tooltip: tooltip("item", (index, series) => {
          const { point, role, names } = this.#series[series][index];
          return tip(
            dotted(names) || named("role", role),
            ...axes.map(({ key, name, text }) => `${name} ${text(point[key] ?? 0)}`),
          );
        }),
        xAxis: { ...x.axis, nameLocation: "middle", nameGap: 28 },
        yAxis: {
          ...y.axis,
          nameTextStyle: { ...y.axis.nameTextStyle, align: "left", padding: [0, 0, 0, -40] },
        },
        series: this.#series.map((some) => ({
          type: "scatter",
          name: named("role", some[0].role),
          ...lookOf(some[0].role),
          label: {
            color: colour("ink"),
            fontWeight: 600,
            textBorderColor: colour("card"),
            textBorderWidth: 3,
          },
          labelLayout: { moveOverlap: "shiftY" },
          data: some.map(dot),
        })),
      };
    });
  }
}
