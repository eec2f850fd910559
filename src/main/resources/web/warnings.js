import { byId, fill, link, pill, table } from "./dom.js";
import { words } from "./format.js";

/** What Salpa has accepted but doubts. The card is there only while it does. @param {Warning[]} warnings */
export function showWarnings(warnings) {
  byId("warnings-card").hidden = warnings.length === 0;
  fill(
    byId("warnings"),
    table(["Doubt", "Which", "What to do"], warnings, ({ kind, message, lotId, machineId }) => [
      pill(words(kind), "bad"),
      [lotId && link("lot", lotId), " ", machineId && link("machine", machineId)],
      message,
    ]),
  );
}
