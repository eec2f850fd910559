import { t } from "./language.js";

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;

const UNITS = {
  seconds: { millis: SECOND, symbol: t("unit.seconds") },
  minutes: { millis: MINUTE, symbol: t("unit.minutes") },
  hours: { millis: HOUR, symbol: t("unit.hours") },
};
const CLOCK_STEPS = [
  ...[1, 5, 15, 30].map((seconds) => seconds * SECOND),
  ...[1, 2, 5, 10, 15, 30].map((minutes) => minutes * MINUTE),
  ...[1, 2, 3, 6, 12].map((hours) => hours * HOUR),
];
const WHOLE = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });
const FINE = new Intl.NumberFormat("en", { maximumSignificantDigits: 4 });
const DATE = new Intl.DateTimeFormat(t("locale"), {
  timeZone: "UTC",
  weekday: "short",
  day: "numeric",
  month: "short",
});
const WEEKDAY = new Intl.DateTimeFormat(t("locale"), { timeZone: "UTC", weekday: "short" });

/** From each length on, the step to which lengths are shown. */
const GRAINS = [
  [100 * HOUR, HOUR],
  [HOUR, MINUTE],
  [MINUTE, MINUTE / 10],
  [0, SECOND / 10],
];

/** @param {number} millis */
const grainOf = (millis) => GRAINS.find(([from]) => millis >= from)?.[1] ?? 1;

/** @param {number} value */
export const number = (value) => (Math.abs(value) >= 1000 ? WHOLE : FINE).format(value);

/** @param {number} share */
export const percent = (share) => `${Math.round(100 * share)}%`;

/** @param {number} exact in milliseconds */
export function duration(exact) {
  const millis = Math.round(exact / grainOf(exact)) * grainOf(exact);
  const { seconds, minutes, hours } = UNITS;
  const unit = millis < MINUTE ? seconds : millis < HOUR ? minutes : hours;
  return unit === hours && millis % HOUR
    ? t("hoursAndMinutes", { hours: Math.floor(millis / HOUR), minutes: (millis % HOUR) / MINUTE })
    : `${number(millis / unit.millis)} ${unit.symbol}`;
}

/** In whole seconds, and from a minute on in whole minutes. @param {number} millis */
export function age(millis) {
  const grain = millis < MINUTE ? SECOND : MINUTE;
  return duration(Math.max(0, Math.floor(millis / grain) * grain));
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
   * @param {Excerpt} excerpt
   * @param {boolean} undated whether times count from the plan's start
   */
  constructor({ schedule, powerUnit }, undated) {
    this.#wallClock = wallClock(schedule.timeZone);
    this.unit = UNITS[schedule.timeUnit];
    this.energyUnit = schedule.energyUnit;
    this.powerUnit = powerUnit;
    this.carbonUnit = "kg CO₂e";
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

  /**
   * Rounds lengths so that the rounded ones add up to the rounded total.
   * @param {number[]} lengths in the shop's unit
   */
  addends(lengths) {
    let sum = 0;
    const sums = lengths.map((length) => {
      sum += length;
      return sum;
    });
    const largest = Math.max(sum, ...lengths.map(Math.abs)) * this.unit.millis;
    const grain = (this.undated ? 1 : grainOf(largest)) / this.unit.millis;
    const steps = [0, ...sums.map((each) => Math.round(each / grain))];
    return {
      parts: lengths.map((_, index) => (steps[index + 1] - steps[index]) * grain),
      total: steps[lengths.length] * grain,
    };
  }

  /** @param {number} amount */
  power(amount) {
    return `${number(amount)} ${this.powerUnit}`;
  }

  /** @param {number} amount */
  carbon(amount) {
    return `${number(amount)} ${this.carbonUnit}`;
  }

  /** @param {number} amount */
  energy(amount) {
    return `${number(amount)} ${this.energyUnit}`;
  }

  /** @param {number} amount */
  money(amount) {
    return this.currency ? `${number(amount)} ${this.currency}` : number(amount);
  }

  /** For a place with no heading to say that a bare number is money. @param {number} amount */
  cost(amount) {
    return this.currency ? this.money(amount) : t("costOf", { amount: number(amount) });
  }

  /** Names the day unless it is the plan's own. @param {number} time */
  time(time) {
    if (this.undated) return this.length(time - this.origin);
    const days = this.#day(time) - this.#day(this.origin);
    if (days === 0) return this.clock(time);
    return `${days > 0 && days < 7 ? WEEKDAY.format(this.#local(time)) : this.date(time)} ${this.clock(time)}`;
  }

  /** @param {Span} span */
  range({ start, end }) {
    if (this.undated) return t("range", { start: this.time(start), end: this.time(end) });
    const days = this.#day(end) - this.#day(start);
    const day = days < 7 ? WEEKDAY.format(this.#local(end)) : this.date(end);
    return t("range", {
      start: this.time(start),
      end: `${days === 0 ? "" : `${day} `}${this.clock(end)}`,
    });
  }

  /** @param {number} time */
  dateAndClock(time) {
    return `${this.date(time)} ${this.clock(time)}`;
  }

  /** As a datetime-local field holds it. @param {number} time */
  toInput(time) {
    return new Date(this.#local(time)).toISOString().slice(0, 16);
  }

  /** @param {string} text of a datetime-local field, which is read in the shop's zone */
  fromInput(text) {
    const local = Date.parse(`${text}Z`);
    const guess = local - (this.#local(local) - local);
    return local - (this.#local(guess) - guess);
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

  /** @param {number} time */
  #day(time) {
    return Math.floor(this.#local(time) / DAY);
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
