import { byId, fill, small, table } from "./dom.js";
import { number, percent } from "./format.js";
import { t } from "./language.js";
import { shareBar } from "./small-charts.js";

/** @import { Formats } from "./format.js" */

/** Output and the share on time. @param {ShiftOutput[]} shifts the present one last @param {Formats} formats */
export function showShifts(shifts, formats) {
  const most = Math.max(...shifts.map((shift) => shift.completed));
  fill(
    byId("shifts"),
    table(
      [t("shift"), `#${t("completed")}`, "", `#${t("onTime")}`],
      shifts.toReversed(),
      (shift) => {
        const { completed, late } = shift;
        return [
          [formats.range(shift), shift === shifts.at(-1) && small(t("soFar"))],
          number(completed),
          shareBar(
            [
              { kind: "on-time", size: completed - late },
              { kind: "waiting", size: late },
            ],
            most,
          ),
          completed > 0 ? percent(1 - late / completed) : "–",
        ];
      },
    ),
  );
}
