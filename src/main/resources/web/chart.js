import { byId } from "./dom.js";
import { colour, FONT, onThemeChange } from "./theme.js";

/** @import { EChartsCoreOption, EChartsType } from "echarts" */

/** @param {string} name */
export const valueAxis = (name) => ({
  type: "value",
  name,
  nameTextStyle: { color: colour("muted") },
  axisLabel: { color: colour("muted"), hideOverlap: true },
  axisLine: { show: false },
  axisTick: { show: false },
  splitLine: { lineStyle: { color: colour("grid") } },
});

/** @param {string[]} data */
export const categoryAxis = (data) => ({
  type: "category",
  data,
  axisLabel: { color: colour("muted"), width: 170, overflow: "break" },
  axisLine: { lineStyle: { color: colour("line") } },
  axisTick: { show: false },
});

export const legend = () => ({
  bottom: 6,
  itemWidth: 14,
  itemHeight: 9,
  textStyle: { color: colour("muted") },
});

/**
 * The content is an element, because the library would read a string as HTML.
 * @param {"axis" | "item"} trigger
 * @param {(index: number, series: number) => HTMLElement} content
 */
export const tooltip = (trigger, content) => ({
  trigger,
  confine: true,
  transitionDuration: 0,
  backgroundColor: colour("card"),
  borderColor: colour("line"),
  textStyle: { color: colour("ink") },
  /** @param {{dataIndex: number, seriesIndex: number} | {dataIndex: number, seriesIndex: number}[]} items */
  formatter: (items) => {
    const [{ dataIndex, seriesIndex }] = [items].flat();
    return content(dataIndex, seriesIndex);
  },
});

/** An ECharts chart that follows its box and the theme, and is drawn only while in sight. */
export class Chart {
  /** @type {EChartsType} */
  #chart;
  /** @type {(() => EChartsCoreOption) | undefined} */
  #options;
  #inSight = false;
  #eager;

  /** @param {string} id */
  constructor(id) {
    const box = byId(id);
    // A report is drawn once, and may be printed without ever being scrolled.
    this.#eager = document.body.classList.contains("report");
    /** @type {typeof import("echarts")} */
    const library = Reflect.get(globalThis, "echarts");
    this.#chart = library.init(box);
    new ResizeObserver(() => this.#chart.resize()).observe(box);
    new IntersectionObserver(
      (entries) => {
        this.#inSight = entries[entries.length - 1].isIntersecting;
        this.#draw();
      },
      { rootMargin: "400px" },
    ).observe(box);
    onThemeChange(() => this.#draw());
  }

  /** @param {() => EChartsCoreOption} options */
  show(options) {
    this.#options = options;
    this.#draw();
  }

  /** @param {string} text stands in for the chart */
  say(text) {
    this.show(() => ({
      title: {
        text,
        left: "center",
        top: "40%",
        textStyle: { color: colour("muted"), fontSize: 14, fontWeight: 400 },
      },
    }));
  }

  /** @param {(index: number, series: number) => void} pick */
  onClick(pick) {
    this.#chart.on("click", (event) => pick(event.dataIndex, event.seriesIndex ?? 0));
  }

  #draw() {
    if (!this.#options || !(this.#inSight || this.#eager)) return;
    const common = {
      animation: false,
      textStyle: { fontFamily: FONT },
      grid: { left: 14, right: 20, top: 30, bottom: 36, containLabel: true },
    };
    // Merging keeps an open tooltip and the legend's switches through a new plan.
    this.#chart.setOption(
      { ...common, ...this.#options() },
      { replaceMerge: ["series", "xAxis", "yAxis", "title"] },
    );
  }
}
