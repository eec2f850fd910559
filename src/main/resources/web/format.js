export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;

const UNITS = {
  seconds: { millis: SECOND, symbol: "s" },
  minutes: { millis: MINUTE, symbol: "min" },
  hours: { millis: HOUR, symbol: "h" },
};
const CLOCK_STEPS = [
  ...[1, 5, 15, 30].map((seconds) => seconds * SECOND),
  ...[1, 2, 5, 10, 15, 30].map((minutes) => minutes * MINUTE),
  ...[1, 2, 3, 6, 12].map((hours) => hours * HOUR),
];
const WHOLE = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });
const FINE = new Intl.NumberFormat("en", { maximumSignificantDigits: 4 });
const DATE = new Intl.DateTimeFormat("en-GB", {
  timeZone: "UTC",
  weekday: "short",
  day: "numeric",
  month: "short",
});

/** @param {number} value */
export const number = (value) => (Math.abs(value) >= 1000 ? WHOLE : FINE).format(value);

/** @param {number} amount @param {string} noun */
export const count = (amount, noun) => `${number(amount)} ${noun}${amount === 1 ? "" : "s"}`;

/** @param {number} share */
export const percent = (share) => `${Math.round(100 * share)}%`;

/** @param {string} symbol such as UNSCHEDULED_DOWN */
export const words = (symbol) =>
  symbol.charAt(0) + symbol.slice(1).toLowerCase().replaceAll("_", " ");

/** @param {number} millis */
export function duration(millis) {
  if (millis < 59.5 * SECOND) return `${Math.round(millis / 100) / 10} s`;
  const minutes = Math.round(millis / MINUTE);
  if (minutes < 60) return `${Math.round((10 * millis) / MINUTE) / 10} min`;
  if (minutes >= 6000) return `${number(Math.round(minutes / 60))} h`;
  return `${Math.floor(minutes / 60)} h${minutes % 60 ? ` ${minutes % 60} min` : ""}`;
}

/** @param {number} least @returns {number} the next of 1, 2, 5, 10, 20, … */
function roundStep(least) {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
}

/**
 * Java also knows zones such as UTC+08:00, which browsers know only as +08:00.
 * @param {string} zone
 */
function wallClock(zone) {
  const timeZone = zone === "Z" ? "UTC" : zone.replace(/^(UTC|GMT|UT)(?=[+-])/, "");
  return new Intl.DateTimeFormat("sv-SE", { timeZone, dateStyle: "short", timeStyle: "medium" });
}

/** Times and amounts in one shop's zone and units. */
export class Formats {
  /** @type {Map<number, number>} */
  #offsets = new Map();
  #wallClock;

  /**
   * @param {Schedule} schedule
   * @param {boolean} undated whether times count from the plan's start
   */
  constructor(schedule, undated) {
    this.#wallClock = wallClock(schedule.timeZone);
    this.unit = UNITS[schedule.timeUnit];
    this.energyUnit = schedule.energyUnit;
    this.currency = schedule.currency;
    this.origin = schedule.plannedAt;
    this.undated = undated;
  }

  /** @param {number} units */
  span(units) {
    return this.undated
      ? `${number(units)} ${this.unit.symbol}`
      : duration(units * this.unit.millis);
  }

  /** @param {number} millis */
  length(millis) {
    return this.span(millis / this.unit.millis);
  }

  /** @param {number} amount */
  energy(amount) {
    return `${number(amount)} ${this.energyUnit}`;
  }

  /** @param {number} amount */
  money(amount) {
    return this.currency ? `${number(amount)} ${this.currency}` : number(amount);
  }

  /** Names the day unless it is the plan's own. @param {number} time */
  time(time) {
    if (this.undated) return this.length(time - this.origin);
    const days = Math.floor(this.#local(time) / DAY) - Math.floor(this.#local(this.origin) / DAY);
    if (days === 0) return this.clock(time);
    return `${days > 0 && days < 7 ? this.date(time).slice(0, 3) : this.date(time)} ${this.clock(time)}`;
  }

  /** @param {number} time */
  clock(time, withSeconds = this.unit === UNITS.seconds) {
    return new Date(this.#local(time)).toISOString().slice(11, withSeconds ? 19 : 16);
  }

  /** @param {number} time */
  date(time) {
    return DATE.format(this.#local(time)).replace(",", "");
  }

  /**
   * Round times of the shop's own clock, about `wanted` of them at most.
   * @param {Span} span
   * @param {number} wanted
   * @returns {{time: number, label: string, major: boolean}[]}
   */
  ticks({ start, end }, wanted) {
    const least = Math.max(1, (end - start) / Math.max(1, wanted));
    const step = this.undated
      ? roundStep(least / this.unit.millis) * this.unit.millis
      : (CLOCK_STEPS.find((candidate) => candidate >= least) ??
        Math.ceil(roundStep(least / DAY)) * DAY);
    const shift = this.undated ? -this.origin : this.#local(start) - start;
    const ticks = [];
    for (
      let local = Math.ceil((start + shift) / step) * step;
      local - shift <= end;
      local += step
    ) {
      let time = local - shift;
      // After a change of daylight saving, long steps must still meet midnight.
      if (!this.undated && step > HOUR) time += local - this.#local(time);
      const major = !this.undated && this.#local(time) % DAY === 0;
      const label = this.undated
        ? this.time(time)
        : major
          ? this.date(time)
          : this.clock(time, step < MINUTE);
      ticks.push({ time, label, major });
    }
    return ticks;
  }

  /** The time that UTC has when its clocks read what the shop's do. @param {number} time */
  #local(time) {
    const quarter = Math.floor(time / (15 * MINUTE)) * 15 * MINUTE;
    let offset = this.#offsets.get(quarter);
    if (offset === undefined) {
      offset = Date.parse(`${this.#wallClock.format(quarter).replace(" ", "T")}Z`) - quarter || 0;
      this.#offsets.set(quarter, offset);
    }
    return time + offset;
  }
}
