import { describePass, stretch } from "./descriptions.js";
import { byId, fill, tip } from "./dom.js";
import { GanttPainter } from "./gantt-painter.js";
import { AXIS_HEIGHT, GanttView } from "./gantt-view.js";
import { watchGestures } from "./gestures.js";
import { firstAfter } from "./plan.js";
import { onThemeChange } from "./theme.js";

/** @import { Plan } from "./plan.js" */

const ZOOM_STEP = 1.6;
const PAN_STEP = 120;

/** The chart of machines over time, with its pointer and keyboard controls. */
export class Gantt {
  #canvas = /** @type {HTMLCanvasElement} */ (byId("gantt"));
  #pen = /** @type {CanvasRenderingContext2D} */ (this.#canvas.getContext("2d", { alpha: false }));
  #scroller = byId("gantt-scroller");
  #view = new GanttView();
  /** @type {Plan | undefined} */
  #plan;
  /** @type {number | undefined} absent in a report */
  #now;
  /** @type {Emphasis} */
  #emphasis = { moved: false };
  /** @type {Pass | undefined} where the keyboard is */
  #cursor;
  /** @type {PointerEvent | undefined} */
  #pointer;
  #frameAsked = false;
  #select;

  /** @param {(choice: {lotId?: string, machineId?: string}) => void} select */
  constructor(select) {
    this.#select = select;
    watchGestures(this.#canvas, {
      pan: (pixels) => this.#pan(pixels),
      zoom: (factor, x) => this.#zoom(factor, x),
      tap: (x, y) => this.#tap(x, y),
      hover: (at) => {
        this.#pointer = at;
        this.#explain();
      },
    });
    this.#canvas.addEventListener("keydown", (event) => this.#press(event));
    this.#canvas.addEventListener("blur", () => this.#moveCursor(undefined));
    this.#scroller.addEventListener("scroll", () => this.#redraw());
    byId("zoom-in").addEventListener("click", () => this.#zoom(1 / ZOOM_STEP));
    byId("zoom-out").addEventListener("click", () => this.#zoom(ZOOM_STEP));
    byId("zoom-all").addEventListener("click", () => this.#showAll());
    byId("zoom-now")?.addEventListener("click", () => this.home());
    addEventListener("resize", () => this.#arrange());
    onThemeChange(() => this.#redraw());
  }

  /** @param {Plan} plan */
  show(plan) {
    this.#plan = plan;
    const operations = plan.lists.flatMap((list) => list.operations);
    byId("legend-batch").hidden = !operations.some((operation) => operation.batchId);
    byId("legend-mask").hidden = !operations.some((operation) => operation.resources);
    const step = this.#cursor?.operation;
    this.#cursor = plan.passesOf(step?.lotId).find((pass) => pass.operation.step === step?.step);
    this.#arrange();
  }

  /** @param {number} now */
  setNow(now) {
    this.#now = now;
    this.#redraw();
  }

  /** @param {Emphasis} emphasis */
  emphasise(emphasis) {
    this.#emphasis = emphasis;
    this.#redraw();
  }

  /** Goes back to now, or in a report to the whole plan. */
  home() {
    if (this.#now === undefined) this.#showAll();
    else this.#view.home();
    this.#redraw();
  }

  /** Brings a lot's passes into sight. @param {Pass[]} passes */
  reveal(passes) {
    if (passes.length === 0) return;
    const start = passes[0].operation.start;
    const end = passes[passes.length - 1].operation.end;
    if (start >= this.#view.end || end > this.#view.end || end <= this.#view.start) {
      this.#view.fit({ start: Math.min(start, this.#now ?? start), end });
    }
    this.scrollTo(passes[0].list);
  }

  /** @param {DispatchList} list */
  scrollTo(list) {
    const view = this.#view;
    const top = view.rowOf(list)?.top ?? 0;
    const atLeast = top + 2 * view.rowHeight - view.height;
    this.#scroller.scrollTop = Math.min(
      top - AXIS_HEIGHT - view.rowHeight,
      Math.max(atLeast, this.#scroller.scrollTop),
    );
    this.#redraw();
  }

  #arrange() {
    if (!this.#plan) return;
    const view = this.#view;
    const room = Number.parseFloat(getComputedStyle(this.#scroller).maxHeight) - 2;
    view.arrange(this.#plan, room);
    byId("gantt-extent").style.height = `${view.fullHeight}px`;
    view.height = Math.min(view.fullHeight, this.#scroller.clientHeight);
    this.#canvas.style.height = `${view.height}px`;
    view.width = this.#scroller.clientWidth;
    new GanttPainter(this.#pen, view, this.#plan, this.#emphasis).measureLabels();
    this.#redraw();
  }

  #redraw() {
    if (this.#frameAsked) return;
    this.#frameAsked = true;
    requestAnimationFrame(() => {
      this.#frameAsked = false;
      if (this.#plan) this.#paint(this.#plan);
    });
  }

  /** @param {Plan} plan */
  #paint(plan) {
    const view = this.#view;
    view.width = this.#scroller.clientWidth;
    view.scroll = this.#scroller.scrollTop;
    view.follow(plan, this.#now ?? plan.schedule.plannedAt);
    const width = Math.round(view.width * devicePixelRatio);
    const height = Math.round(view.height * devicePixelRatio);
    if (this.#canvas.width !== width || this.#canvas.height !== height)
      Object.assign(this.#canvas, { width, height });
    this.#pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    new GanttPainter(this.#pen, view, plan, this.#emphasis).paint(this.#now, this.#cursor);
    this.#explain();
  }

  #showAll() {
    if (this.#plan) this.#view.fit({ start: this.#plan.schedule.plannedAt, end: this.#plan.end });
    this.#redraw();
  }

  /** @param {number} pixels */
  #pan(pixels) {
    this.#view.pan(pixels);
    this.#redraw();
  }

  /** @param {number} factor @param {number} [x] */
  #zoom(factor, x) {
    if (this.#plan) this.#view.zoom(factor, this.#plan, x);
    this.#redraw();
  }

  /** @param {number} x @param {number} y */
  #tap(x, y) {
    this.#moveCursor(undefined);
    const list = this.#view.rowAt(y)?.list;
    const operation = list && this.#operationAt(list, x);
    this.#select(operation ? { lotId: operation.lotId } : { machineId: list?.machineId });
  }

  /** A batch's lots share its bar from left to right. @param {DispatchList} list @param {number} x */
  #operationAt(list, x) {
    const run = this.#view.spanAt(this.#plan?.runsOf(list) ?? [], x);
    if (!run) return undefined;
    const share = (this.#view.timeAt(x) - run.start) / Math.max(1, run.end - run.start);
    return (
      run.operations[Math.floor(Math.max(0, share) * run.operations.length)] ??
      run.operations.at(-1)
    );
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    /** @type {Record<string, () => void>} */
    const keys = {
      ArrowLeft: () => (event.shiftKey ? this.#pan(-PAN_STEP) : this.#step(0, -1)),
      ArrowRight: () => (event.shiftKey ? this.#pan(PAN_STEP) : this.#step(0, 1)),
      ArrowUp: () => this.#step(-1, 0),
      ArrowDown: () => this.#step(1, 0),
      Enter: () => this.#select({ lotId: this.#cursor?.operation.lotId }),
      Home: () => this.home(),
      "+": () => this.#zoom(1 / ZOOM_STEP),
      "=": () => this.#zoom(1 / ZOOM_STEP),
      "-": () => this.#zoom(ZOOM_STEP),
    };
    if (event.key in keys && !event.ctrlKey && !event.metaKey && !event.altKey) {
      event.preventDefault();
      keys[event.key]();
    }
  }

  /** @param {number} down @param {number} along */
  #step(down, along) {
    const busy = this.#plan?.lists.filter((list) => list.operations.length > 0) ?? [];
    const from = this.#cursor;
    const list = busy[from ? busy.indexOf(from.list) + down : 0];
    if (!list) return;
    const wanted =
      from && along
        ? list.operations.indexOf(from.operation) + along
        : firstAfter(list.operations, from?.operation.start ?? this.#view.start);
    const operation = list.operations[Math.max(0, Math.min(list.operations.length - 1, wanted))];
    const view = this.#view;
    if (operation.end <= view.start || operation.start >= view.end) {
      view.pan(view.x(operation.start) - (view.labelWidth + view.width) / 2);
    }
    this.scrollTo(list);
    this.#moveCursor({ operation, list });
  }

  /** @param {Pass | undefined} pass */
  #moveCursor(pass) {
    this.#cursor = pass;
    byId("gantt-speech").textContent =
      pass && this.#plan ? describePass(this.#plan, pass).join(". ") : "";
    this.#redraw();
  }

  /** Shows a tooltip for the keyboard's operation, or for what is under the pointer. */
  #explain() {
    const view = this.#view;
    const cursor = this.#cursor;
    const x = cursor
      ? Math.max(view.labelWidth, view.x(cursor.operation.start))
      : (this.#pointer?.offsetX ?? 0);
    const y = cursor
      ? (view.rowOf(cursor.list)?.top ?? 0) - view.scroll + view.rowHeight / 2
      : (this.#pointer?.offsetY ?? 0);
    const [title, ...lines] =
      cursor && this.#plan ? describePass(this.#plan, cursor) : this.#describe(x, y);
    const tooltip = byId("tooltip");
    tooltip.hidden = !title;
    this.#canvas.style.cursor = title || x < view.labelWidth ? "pointer" : "grab";
    if (!title) return;
    fill(tooltip, tip(title, ...lines));
    const { left, top } = this.#canvas.getBoundingClientRect();
    const below = top + y + 18;
    tooltip.style.left = `${Math.min(left + x + 12, innerWidth - 320)}px`;
    tooltip.style.top = `${below + tooltip.offsetHeight < innerHeight ? below : below - tooltip.offsetHeight - 36}px`;
  }

  /** @param {number} x @param {number} y @returns {string[]} */
  #describe(x, y) {
    const list = this.#view.rowAt(y)?.list;
    if (!list || !this.#plan) return [];
    const operation = this.#operationAt(list, x);
    if (operation) return describePass(this.#plan, { operation, list });
    for (const [name, spans] of Object.entries({
      Setup: list.setups,
      Down: list.downtime,
      Closed: list.closed ?? [],
      Asleep: list.sleeps,
    })) {
      const span = this.#view.spanAt(spans, x);
      if (span) return [`${name}: ${list.machineId}`, stretch(this.#plan, span)];
    }
    return [];
  }
}
