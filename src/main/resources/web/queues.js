import { byId, element, fill, link, small, table } from "./dom.js";
import { number } from "./format.js";
import { t } from "./language.js";
import { stepChart } from "./small-charts.js";

/** @import { Plan } from "./plan.js" */

/** More stations than fit on the card are listed by their queues. */
const MOST_IN_SHOP_ORDER = 12;

/** Each station's lots and queue, now and as planned. @param {Plan} plan */
export function showQueues(plan) {
  const { stations = [] } = plan.schedule;
  const { formats } = plan;
  const most = Math.max(1, ...stations.map((station) => Math.max(...station.wip)));
  const until = formats.time(plan.sampleTime((stations[0]?.wip.length ?? 1) - 1));
  fill(
    byId("queues-caption"),
    element("i", { class: "swatch wip" }),
    `${t("wip")} · `,
    element("i", { class: "swatch waiting" }),
    `${t("queue")} · ${t("knownLotsUntil", { time: until })}`,
  );
  fill(
    byId("queues"),
    table(
      [
        t("kind.station"),
        `#${t("wipNow")}`,
        `#${t("queueNow")}`,
        t("forecast"),
        `#${t("longestQueue")}`,
      ],
      stations.length > MOST_IN_SHOP_ORDER
        ? stations.toSorted((a, b) => b.queue[0] - a.queue[0])
        : stations,
      ({ stationId, wip, queue, unplanned }) => {
        const longest = Math.max(...queue);
        return [
          link("station", stationId),
          [number(wip[0]), unplanned > 0 && small(t("plusUnplanned", { count: unplanned }))],
          number(queue[0]),
          stepChart(
            [
              { kind: "wip", values: wip },
              { kind: "waiting", values: queue },
            ],
            most,
          ),
          longest > 0
            ? t("countAt", {
                count: longest,
                time: formats.time(plan.sampleTime(queue.indexOf(longest))),
              })
            : "0",
        ];
      },
    ),
  );
}
