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

interface Unplanned {
  lotId: string;
  reason: string;
  heldBy?: "MES" | "PLANNER";
}

interface BrokenPin {
  lotId: string;
  step: number;
  reason: string;
}

interface Command {
  type: string;
  lotId?: string;
  step?: number;
  machineId?: string;
  start?: number | string;
  end?: number | string;
  due?: number | string;
  commandId?: string;
  weights?: Weights;
}

/** Its lists are there only if the excerpt was asked for them. */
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
  horizonEnd: number;
  unplanned?: Unplanned[];
  unplannedCount: number;
  deviations?: Deviation[];
  waitBreaches?: { lotId: string; step: number; waited: number; maxWait: number }[];
  shortBatches?: { machineId: string; start: number; pieces: number; min: number }[];
  brokenPins?: BrokenPin[];
  assumedDown?: { machineId: string; until: number }[];
  decisions?: (Command & { eventId: string; time: number })[];
  queueStep?: number;
  stations?: { stationId: string; wip: number[]; queue: number[]; unplanned: number }[];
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
  latestStart?: number;
  nextStationId?: string;
  nextMachineId?: string;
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
  whyNext?: string;
}

interface LotOutlook {
  lotId: string;
  stepCount: number;
  completion: number;
  expectedCompletion?: number;
  due?: number;
  lateness?: number;
  nextStep: number;
  stationId?: string;
  runningOn?: string;
  readyAt?: number;
  latenessParts?: { cause: string; stationId?: string; time: number }[];
}

interface EnergySplit {
  processing: number;
  idle: number;
  sleep: number;
  wake: number;
  total: number;
}

interface PowerSample extends Span {
  power: number;
  price?: number;
  carbon?: number;
}

interface EnergyKpis extends EnergySplit {
  peakPower: number;
  expected?: { profile?: PowerSample[] };
  demand?: { peakPower: number; above: number; window: number; charge: number };
  stations: (EnergySplit & { stationId: string })[];
  profile: PowerSample[];
}

/** A station of the layout. */
interface Place {
  stationId: string;
  area: string | null;
  machines: string[];
}

interface Excerpt {
  layoutTag: string;
  layout?: Place[];
  schedule: Schedule;
  powerUnit: string;
  energy?: EnergyKpis;
  down?: { machineId: string; state: string; until: number | null }[];
  lots: LotOutlook[];
  lists: DispatchList[];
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
  shifts?: ShiftOutput[];
}

interface ShiftOutput extends Span {
  completed: number;
  late: number;
}

interface Trigger {
  type: string;
  time: number;
  eventId?: string;
  lotId?: string;
  machineId?: string;
}

interface ChangedLot {
  lotId: string;
  before?: number;
  after?: number;
  due?: number;
}

interface Replan {
  version: number;
  plannedAt: number;
  cause: string;
  movedOperations: number;
  lateLots: number;
  tookMillis: number;
  trigger: Trigger | null;
}

interface ReplanDetails extends Replan {
  triggers: Trigger[];
  moves: {
    lotId: string;
    step: number;
    fromMachineId: string;
    fromStart: number;
    machineId: string;
    start: number;
  }[];
  changedLots: ChangedLot[];
  brokenPins: BrokenPin[];
}

interface EnergyAmount {
  energy: number;
  cost: number | null;
  carbon: number | null;
}

interface EnergyPart extends EnergyAmount, Span {
  peakPower: number | null;
}

interface EnergyPeriod extends Span {
  period: string;
  actual: EnergyPart | null;
  metered: number;
  sleepSaving: EnergyAmount;
  forecast: EnergyPart | null;
}

interface EnergyPeriods {
  periods: EnergyPeriod[];
  peakWindow: number;
  withArrivals: boolean;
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

type Noise = Partial<Record<keyof Objectives, [number, number]>>;

interface WhatIfAnswer {
  withinNoise: Noise;
  futures: number;
  command?: Command;
  current: Objectives;
  supposed: Objectives;
  lots: { lotId: string; due: number | null; current: number | null; supposed: number }[];
}

interface ShopEvents {
  version: { version: number };
  front: Front;
  status: ShopStatus;
  changes: Replan[];
  energy: EnergyPeriods;
  "energy-actuals": EnergyHour[];
  warnings: Warning[];
  ping: { time: number };
}

/** An operation with the list that holds it. */
interface Pass {
  operation: Operation;
  list: DispatchList;
}

/** One user's page. */
interface View {
  /** Those that it needs besides version and status. */
  readonly events: readonly (keyof ShopEvents)[];
  /** The part of the plan that it shows at present. */
  query(layout: import("./layout.js").Layout | undefined): Record<string, string>;
  show(plan: import("./plan.js").Plan, what: keyof ShopEvents): void;
  /** Called each second. */
  tick?(plan: import("./plan.js").Plan): void;
}

/** Something that a search finds. */
interface Match {
  kind: "area" | "station" | "machine" | "lot";
  id: string;
}

/** A row of the chart. Its stations are those that it sums up. */
interface Row extends Match {
  depth: number;
  open: boolean;
  stations: Place[];
}

/** A point of the front as it is shown. */
interface Choice {
  index: number;
  point: FrontPoint;
  role: "chosen" | "picked" | "offered" | "unreachable";
  names: string[];
}

interface Focus {
  lotId?: string;
  machineId?: string;
}

/** What the chart singles out. */
interface Emphasis extends Focus {
  moved: boolean;
}

type Content = Node | string | false | undefined;
