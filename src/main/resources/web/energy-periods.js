import { dotted } from "./descriptions.js";
import { byId, element, fill, small, table } from "./dom.js";
import { duration } from "./format.js";
import { named, t } from "./language.js";

/** @import { Formats } from "./format.js" */

/** @param {string} kind @param {Content[]} content */
const note = (kind, ...content) => element("p", { class: `lead ${kind}` }, ...content);

/** @param {Formats} formats @param {EnergyPeriod} period @param {number} peakWindow */
function figures(formats, { actual, forecast, metered }, peakWindow) {
  /** @param {"energy" | "cost" | "carbon" | "peakPower"} key @param {(value: number) => string} text */
  const both = (key, text) =>
    [actual, forecast].map((part) => (part?.[key] == null ? "–" : text(part[key])));
  /** @param {string} name @param {number} amount */
  const share = (name, amount) => [
    small(name),
    small(actual ? formats.energy(Math.max(0, amount)) : "–"),
    "",
  ];
  /** @param {EnergyPart | null} part */
  const covered = (part) => small(part ? formats.range(part) : "–");
  const rows = [
    ["", covered(actual), covered(forecast)],
    [t("measure.energy"), ...both("energy", (value) => formats.energy(value))],
    share(t("ofWhichMetered"), metered),
    share(t("ofWhichComputed"), Math.round(1e6 * ((actual?.energy ?? 0) - metered)) / 1e6),
    [t("cost"), ...both("cost", (value) => formats.money(value))],
    [t("measure.carbon"), ...both("carbon", (value) => formats.carbon(value))],
    [
      t("peakOver", { length: duration(peakWindow) }),
      ...both("peakPower", (value) => formats.power(value)),
    ],
  ];
  return table(["", `#${t("actual")}`, `#${t("forecast")}`], rows, (row) => row);
}

/** @param {Formats} formats @param {EnergyAmount} saving */
function savingOf(formats, { energy, cost, carbon }) {
  const amount = dotted([
    formats.energy(Math.abs(energy)),
    Boolean(cost) && formats.cost(Math.sign(energy) * (cost ?? 0)),
    Boolean(carbon) && formats.carbon(Math.sign(energy) * (carbon ?? 0)),
  ]);
  return note(
    "saving",
    element("b", {}, t(energy < 0 ? "sleepHasCost" : "sleepHasSaved", { amount })),
    small(t("savingBaseline")),
  );
}

/** @param {Formats} formats @param {EnergyPeriod} period */
function titleOf(formats, { period, start, end }) {
  if (period === "shift") return formats.range({ start, end });
  return period === "today"
    ? formats.date(start)
    : t("range", { start: formats.date(start), end: formats.date(end - 1) });
}

/** This shift, today and this week. @param {EnergyPeriods} report @param {Formats} formats */
export function showPeriods({ periods, peakWindow, withArrivals }, formats) {
  const part = periods.map(({ actual, forecast }) => actual ?? forecast).find(Boolean);
  fill(
    byId("periods"),
    ...periods.map((period) =>
      element(
        "section",
        { class: "card", id: `period-${period.period}` },
        element(
          "header",
          {},
          element("h2", {}, named("period", period.period)),
          element("span", { class: "note" }, titleOf(formats, period)),
        ),
        figures(formats, period, peakWindow),
        savingOf(formats, period.sleepSaving),
      ),
    ),
    element(
      "p",
      { class: "note" },
      [
        t("periodsNote"),
        t(withArrivals ? "forecastWithArrivals" : "forecastOfKnownLots"),
        part && part.cost == null && t("noPrices"),
        part?.cost != null && !formats.currency && t("noCurrency"),
        part && part.carbon == null && t("noCarbon"),
      ]
        .filter(Boolean)
        .join(" "),
    ),
  );
}
