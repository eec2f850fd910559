// What the API serves, as far as the page reads it. Times are epoch milliseconds.

interface Span {
  start: number;
  end: number;
}

interface Objectives {
  makespan: number;
  totalTardiness: number;
  energy: number;
  energyCost?: number | null;
  carbon?: number | null;
  lateLots?: number;
}

interface Weights {
  makespan: number;
  tardiness: number;
  energy: number;
}

interface NamedValue {
  name: string;
  value: number;
}

interface Schedule extends Objectives {
  shopId: string;
  version: number;
  plannedAt: number;
  publishedAt: number;
  frozenUntil: number;
  cause: string;
  operationCount: number;
  movedOperations: number;
  wip: number;
  lateLots: number;
  unplanned: { lotId: string; reason: string }[];
  unplannedCount: number;
  deviations?: Deviation[];
  waitBreaches: { lotId: string; step: number; waited: number; maxWait: number }[];
  shortBatches?: { machineId: string; start: number; pieces: number; min: number }[];
  brokenPins: { lotId: string; step: number; reason: string }[];
  assumedDown: { machineId: string; until: number }[];
  bottleneck?: string;
  bottleneckLoad?: number;
  expected?: {
    lateLots: number;
    totalTardiness: number;
    bottleneck: string;
    bottleneckLoad: number;
  };
  learned?: {
    arrivalGap: number;
    window: number;
    tuningRounds: number;
    rule: NamedValue[];
    flowFactors: NamedValue[];
  };
  preference: Weights;
  timeUnit: "seconds" | "minutes" | "hours";
  energyUnit: string;
  currency?: string;
  timeZone: string;
  clock: "wall" | "events";
}

interface Operation extends Span {
  lotId: string;
  step: number;
  stepId?: string;
  recipe?: string;
  batchId?: string;
  resources?: string[];
  running: boolean;
  pinned: boolean;
  deferred: boolean;
  moved: boolean;
}

/** What a machine starts at one time: one operation, or a batch. A cascade's next start ends it. */
interface Run extends Span {
  operations: Operation[];
}

interface DispatchList {
  machineId: string;
  stationId: string;
  state: string;
  operations: Operation[];
  setups: Span[];
  sleeps: (Span & { awakeAt?: number })[];
  downtime: Span[];
  closed?: Span[];
  truncated: boolean;
}

interface LotOutlook {
  lotId: string;
  stepCount: number;
  completion: number;
  expectedCompletion?: number;
  due?: number;
  lateness?: number;
  waitsMostAt?: string;
  waitsThere: number;
}

interface EnergySplit {
  processing: number;
  idle: number;
  sleep: number;
  wake: number;
  total: number;
}

interface EnergyKpis extends EnergySplit {
  peakPower: number;
  sleepSaving: number;
  expected?: EnergySplit & { until: number; sleepSaving: number };
  demand?: { peakPower: number; above: number; window: number; charge: number };
  powerUnit: string;
  stations: (EnergySplit & { stationId: string })[];
  profile: (Span & { power: number; price?: number; carbon?: number })[];
}

interface PlanView {
  schedule: Schedule;
  energy: EnergyKpis;
  lots: LotOutlook[];
  lists: DispatchList[];
  shownUntil?: number;
}

interface FrontPoint extends Objectives {
  weights?: Weights;
}

interface Front {
  searchedAt: number;
  thirdObjective: "energy" | "cost" | "carbon";
  points: FrontPoint[];
  chosen: number;
}

interface ShopStatus {
  now: number;
  reportedAt: number;
  waitingEvents: number;
  searching: boolean;
  routes: string[];
}

interface Replan {
  version: number;
  plannedAt: number;
  cause: string;
  movedOperations: number;
  lateLots: number;
  tookMillis: number;
}

interface EnergyHour {
  hour: number;
  complete: boolean;
  actual: EnergySplit;
  planned: EnergySplit | null;
  basis: string;
  metered: number | null;
}

interface Warning {
  kind: string;
  message: string;
  lotId?: string;
  machineId?: string;
}

interface Deviation {
  figure: string;
  stationId: string;
  machineId?: string;
  route?: string;
  step?: number;
  model: number;
  learned: number;
}

interface DeadLetter {
  time: number;
  topic: string;
  partition: string;
  offset: string;
  reason: string;
  excerpt: string;
}

interface WhatIfAnswer {
  current: Objectives;
  supposed: Objectives;
  lots: { lotId: string; due: number | null; current: number | null; supposed: number }[];
}

interface ShopEvents {
  plan: Schedule;
  front: Front;
  status: ShopStatus;
  replans: Replan[];
  "energy-actuals": EnergyHour[];
  warnings: Warning[];
  ping: { time: number };
}

/** An operation with the list that holds it. */
interface Pass {
  operation: Operation;
  list: DispatchList;
}

/** What the chart singles out. */
interface Emphasis {
  lotId?: string;
  machineId?: string;
  moved: boolean;
}

type Content = Node | string | false | undefined;
