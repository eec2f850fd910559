import { Board } from "./board.js";
import { byId, element, fill } from "./dom.js";
import { FrontPanel } from "./front.js";
import { named, t } from "./language.js";
import { preparePage } from "./page.js";
import { Plan } from "./plan.js";
import { PlannedEnergy } from "./planned-energy.js";

/** @type {Excerpt & {front: Front, undated: boolean}} */
const data = JSON.parse(byId("report-data").textContent ?? "");
preparePage("report");

const plan = new Plan(data, { undated: data.undated, whole: true });
const { shopId, plannedAt, timeUnit, timeZone } = plan.schedule;
document.title = `${shopId} · Salpa`;
fill(
  byId("clock"),
  element("b", {}, shopId),
  " · ",
  data.undated
    ? t("timesFromStart", { unit: named("unitName", timeUnit) })
    : t("plannedFrom", { time: plan.formats.dateAndClock(plannedAt), zone: timeZone }),
);

byId("board").hidden = false;
const board = new Board({
  findLots: async (text) =>
    plan.lotIds().filter((id) => id.toLowerCase().includes(text.toLowerCase())),
});
board.show(plan);
board.gantt.home();
new PlannedEnergy().show(plan);
new FrontPanel().show(plan, data.front);
