import { HOUR, SECOND } from "./format.js";
import { firstAfter } from "./plan.js";

/** @import { GanttRows } from "./gantt-rows.js" */
/** @import { Plan } from "./plan.js" */

export const AXIS_HEIGHT = 26;
const LEAST_ROW = 16;
const LEAST_ROW_FOR_FINGERS = 24;
const MOST_ROW = 36;
const USUAL_SPAN = 12 * HOUR;
const PAST_SHARE = 0.07;

/** Rows are made ready in blocks, so that a little scrolling needs nothing new. */
const BLOCK = 10;

/** Which stretch of time and which rows are in sight, and where things lie in pixels. */
export class GanttView {
  start = 0;
  end = 1;
  width = 0;
  height = 0;
  scroll = 0;
  rowHeight = LEAST_ROW;
  /** Whether the view moves along with now, as it does until the user pans. */
  following = true;
  /** @type {number | undefined} the length that the user zoomed to */
  #chosenSpan;

  /** @param {GanttRows} rows */
  constructor(rows) {
    this.rows = rows;
  }

  /** @param {number} room the height that the rows should fit in */
  fitRows(room) {
    const least = matchMedia("(pointer: coarse)").matches ? LEAST_ROW_FOR_FINGERS : LEAST_ROW;
    const fitting = Math.floor((room - AXIS_HEIGHT) / this.rows.all.length);
    this.rowHeight = Math.min(MOST_ROW, Math.max(least, fitting));
  }

  /** From the top of the whole chart. @param {number} place of a row */
  topOf(place) {
    return AXIS_HEIGHT + place * this.rowHeight;
  }

  /** Each with its place. @returns {[number, Row][]} */
  rowsNearSight() {
    const first = Math.max(0, Math.floor(this.scroll / this.rowHeight / BLOCK - 0.5) * BLOCK);
    const end = Math.ceil((this.scroll + this.height) / this.rowHeight / BLOCK + 0.5) * BLOCK;
    return this.rows.all.slice(first, end).map((row, index) => [first + index, row]);
  }

  get span() {
    return this.end - this.start;
  }

  get millisPerPixel() {
    return this.span / Math.max(1, this.width);
  }

  /** @param {number} time */
  x(time) {
    return (time - this.start) / this.millisPerPixel;
  }

  /** @param {number} x */
  timeAt(x) {
    return this.start + x * this.millisPerPixel;
  }

  /** @param {number} y */
  rowAt(y) {
    if (y < AXIS_HEIGHT) return undefined;
    return this.rows.all[Math.floor((y + this.scroll - AXIS_HEIGHT) / this.rowHeight)];
  }

  /** The middle of the row that shows this machine, on the canvas. Not a number if it is gone. @param {string} machineId */
  middleOf(machineId) {
    return this.topOf((this.rows.nearestTo(machineId) ?? Number.NaN) + 0.5) - this.scroll;
  }

  /**
   * The span under this point, or within two pixels of it.
   * @template {Span} T
   * @param {T[]} spans
   * @param {number} x
   */
  spanAt(spans, x) {
    for (const slack of [0, 2]) {
      const span = spans[firstAfter(spans, this.timeAt(x - slack))];
      if (span && span.start <= this.timeAt(x + slack)) return span;
    }
    return undefined;
  }

  /** @param {Plan} plan @param {number} now */
  follow(plan, now) {
    if (!this.following) return;
    const left = plan.end > now ? (plan.end - now) / (1 - 2 * PAST_SHARE) : HOUR;
    const span = this.#chosenSpan ?? Math.min(USUAL_SPAN, left);
    this.start = now - span * PAST_SHARE;
    this.end = this.start + span;
  }

  home() {
    this.following = true;
    this.#chosenSpan = undefined;
  }

  /** @param {Span} span */
  fit({ start, end }) {
    const margin = Math.max(SECOND, end - start) * 0.02;
    this.following = false;
    this.start = start - margin;
    this.end = end + margin;
  }

  /** @param {number} pixels */
  pan(pixels) {
    const shift = pixels * this.millisPerPixel;
    this.following = false;
    this.start += shift;
    this.end += shift;
  }

  /**
   * @param {number} factor above 1 shows more time
   * @param {Plan} plan
   * @param {number} [x] the point that stays in place; without one, now or else the middle does
   */
  zoom(factor, plan, x) {
    const most = Math.max(2 * USUAL_SPAN, 2 * (plan.end - plan.schedule.plannedAt));
    const span = Math.min(most, Math.max(5 * SECOND, this.span * factor));
    const fixed = x === undefined ? this.start + this.span / 2 : this.timeAt(x);
    this.following &&= x === undefined;
    this.start = fixed - ((fixed - this.start) * span) / this.span;
    this.end = this.start + span;
    this.#chosenSpan = span;
  }
}
