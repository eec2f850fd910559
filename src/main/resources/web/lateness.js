import { blank, byId, element, fill, link, table } from "./dom.js";
import { named, t } from "./language.js";
import { shareBar } from "./small-charts.js";

/** @import { Plan } from "./plan.js" */

/** The colour of each cause, as a class. Those not named share one. @type {Record<string, string>} */
const KINDS = {
  LOST: "lost",
  HOLD: "hold",
  UNREACHABLE: "unreachable",
  QUEUE: "waiting",
  OUTAGE: "outage",
  SLACK: "slack",
};

/** Rounded so that what is shown adds up too. @param {Plan} plan @param {LotOutlook} lot */
function partsOf({ formats }, { latenessParts = [] }) {
  const { parts, total } = formats.addends(latenessParts.map((part) => part.time));
  return {
    total: formats.span(total),
    parts: latenessParts
      .map(({ cause, stationId }, index) => ({
        name: stationId ? t("queuesAt", { station: stationId }) : named("lateness", cause),
        kind: KINDS[cause] ?? "other",
        size: parts[index],
        text: `${parts[index] < 0 ? "−" : ""}${formats.span(Math.abs(parts[index]))}`,
      }))
      .filter((part) => part.size !== 0),
  };
}

/** @param {string} kind */
const swatch = (kind) => element("i", { class: `swatch ${kind}` });

/** One lot's lateness, as a sum. @param {Plan} plan @param {LotOutlook} lot */
export function latenessTable(plan, lot) {
  const { parts, total } = partsOf(plan, lot);
  const sum = table(
    [t("whyLate"), `#${t("time")}`],
    [...parts.map(({ kind, name, text }) => [[swatch(kind), name], text]), [t("lateInAll"), total]],
    (row) => row,
  );
  sum.className = "sum";
  return sum;
}

/** @param {Plan} plan */
export function showLateLots(plan) {
  const { lateLots } = plan.schedule;
  const lots = [...plan.lots.values()].filter((lot) => lot.latenessParts);
  fill(byId("late-caption"), lateLots > 0 && t("partsAddUp"));
  fill(
    byId("late"),
    lateLots === 0
      ? blank(t("noLateLots"))
      : table(
          [t("kind.lot"), `#${t("late")}`, t("why")],
          lots,
          (lot) => {
            const { parts, total } = partsOf(plan, lot);
            return [
              link("lot", lot.lotId),
              element("b", {}, total),
              [
                shareBar(parts.filter((part) => part.size > 0)),
                ...parts.map(({ kind, name, text }) =>
                  element(
                    "span",
                    { class: "share" },
                    swatch(kind),
                    `${name} `,
                    element("b", {}, text),
                  ),
                ),
              ],
            ];
          },
          lateLots - lots.length,
        ),
  );
}
