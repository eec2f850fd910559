import { byId, fill, small, table } from "./dom.js";
import { age } from "./format.js";
import { t } from "./language.js";

/** The card is there only while there are any. @param {DeadLetter[]} letters @param {number} wallTime */
export function showDeadLetters(letters, wallTime) {
  byId("dead-letters-card").hidden = letters.length === 0;
  fill(
    byId("dead-letters"),
    table(
      [t("reason"), `#${t("age")}`],
      letters,
      ({ time, topic, partition, offset, reason, excerpt }) => [
        [reason, small(t("recordPlace", { topic, partition, offset })), small(excerpt)],
        age(wallTime - time),
      ],
    ),
  );
}
