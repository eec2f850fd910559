import { byId, fill, small, table } from "./dom.js";
import { number } from "./format.js";
import { named, t } from "./language.js";

/** @import { Plan } from "./plan.js" */

/** @param {Plan} plan @param {Deviation} deviation */
function deviationRow({ formats }, { figure, stationId, machineId, route, step, model, learned }) {
  const subject = machineId ?? (route ? t("stepOfRoute", { step, route }) : stationId);
  /** @param {number} value */
  const shown = (value) => (figure.endsWith("Power") ? formats.power(value) : formats.span(value));
  return [
    named("figure", figure, { subject }),
    [shown(learned), small(t("inModel", { value: shown(model) }))],
  ];
}

/** @param {Plan} plan */
function policyRows({ schedule: { learned }, formats }) {
  if (!learned) return [];
  return [
    [t("arrivalGap"), formats.span(learned.arrivalGap)],
    [t("searchWindow"), formats.span(learned.window)],
    ...learned.flowFactors.map(({ name, value }) => [
      t("flowFactorAt", { station: name }),
      number(value),
    ]),
    ...learned.rule.map(({ name, value }) => [t("ruleSetting", { name }), number(value)]),
  ];
}

/** Where the floor differs from the model; the arrivals, the flow factors and the rule's settings. @param {Plan} plan */
export function showLearned(plan) {
  const { learned, deviations = [] } = plan.schedule;
  const rows = [...deviations.map((each) => deviationRow(plan, each)), ...policyRows(plan)];
  byId("learned-card").hidden = rows.length === 0;
  fill(byId("learned-caption"), learned && t("tuningRounds", { count: learned.tuningRounds }));
  fill(
    byId("learned"),
    table([t("what"), `#${t("value")}`], rows, (row) => row),
  );
}
