import { button, byId, element, fill } from "./dom.js";
import { AXIS_HEIGHT } from "./gantt-view.js";
import { t } from "./language.js";
import { FONT } from "./theme.js";

/** @import { GanttView } from "./gantt-view.js" */
/** @import { Layout } from "./layout.js" */
/** @import { Plan } from "./plan.js" */

/** Room for the indent, and for the marks beside a name. */
const MARGIN = 84;

/** Makes the column as wide as the longest name needs, in any script. @param {CanvasRenderingContext2D} pen @param {Layout} layout */
export function fitLabels(pen, { machineIds, stations, areas }) {
  pen.font = `600 12px ${FONT}`;
  const names = [...machineIds, ...stations.map((station) => station.stationId), ...areas.keys()];
  const widest = names.reduce((most, name) => Math.max(most, pen.measureText(name ?? "").width), 0);
  byId("gantt-extent").style.setProperty("--names", `${Math.ceil(widest) + MARGIN}px`);
}

/** @param {Plan} plan @param {Row} row @param {number} place @param {string | undefined} chosen a machine's id */
function labelOf(plan, { kind, id, depth, open, stations }, place, chosen) {
  const machines = kind === "machine" ? [id] : stations.flatMap((station) => station.machines);
  const down = machines.filter((machineId) => plan.down.has(machineId)).length;
  const common = { class: `${kind} depth-${depth}`, title: id };
  const label =
    kind === "machine"
      ? button("", { ...common, "data-machine": id, "aria-current": `${id === chosen}` })
      : button("", { ...common, "data-fold": `${place}`, "aria-expanded": `${open}` });
  fill(
    label,
    element("span", {}, id),
    down > 0 &&
      !open &&
      element("b", { class: "bad", title: t("down") }, kind === "machine" ? "✕" : `✕${down}`),
    kind !== "machine" &&
      element("small", { title: t("tools", { count: machines.length }) }, `${machines.length}`),
  );
  return label;
}

/** The names of the rows in sight. @param {GanttView} view @param {Plan} plan @param {string | undefined} chosen */
export function showLabels(view, plan, chosen) {
  const near = view.rowsNearSight();
  const labels = byId("gantt-labels");
  labels.style.top = `${AXIS_HEIGHT + (near[0]?.[0] ?? 0) * view.rowHeight}px`;
  labels.style.setProperty("--row", `${view.rowHeight}px`);
  fill(labels, ...near.map(([place, row]) => labelOf(plan, row, place, chosen)));
}
