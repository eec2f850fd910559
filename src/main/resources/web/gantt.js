import { describePass, stretch } from "./descriptions.js";
import { byId, fill, onClick, tip } from "./dom.js";
import { fitLabels, showLabels } from "./gantt-labels.js";
import { GanttPainter } from "./gantt-painter.js";
import { GanttRows } from "./gantt-rows.js";
import { AXIS_HEIGHT, GanttView } from "./gantt-view.js";
import { watchGestures } from "./gestures.js";
import { t } from "./language.js";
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
  #rows = new GanttRows();
  #view = new GanttView(this.#rows);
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
  #rowsChanged;

  /** @param {(focus: Focus) => void} select @param {() => void} [rowsChanged] called when other rows may be in sight */
  constructor(select, rowsChanged) {
    this.#select = select;
    this.#rowsChanged = rowsChanged;
    onClick("fold", (place) => {
      this.#rows.toggle(this.#rows.all[Number(place)]);
      this.#arrange();
    });
    byId("fold-all").addEventListener("click", () => {
      this.#rows.toggleAll();
      this.#arrange();
    });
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
    this.#scroller.addEventListener("scroll", () => this.#showRows());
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
    if (this.#rows.take(plan.layout)) fitLabels(this.#pen, plan.layout);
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
    this.#showRows();
  }

  /** With those just out of sight. */
  machinesInSight() {
    return this.#view
      .rowsNearSight()
      .flatMap(([, row]) => (row.kind === "machine" ? [row.id] : []));
  }

  /** Unfolds an area, a station or a machine's station, and scrolls to it. @param {Match} match */
  goTo(match) {
    this.#rows.unfoldTo(match);
    this.#arrange();
    this.#scrollTo(
      this.#rows.placeOf(match),
      match.kind === "machine" ? 2 : Number.POSITIVE_INFINITY,
    );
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
    this.#scrollTo(this.#rows.nearestTo(passes[0].list.machineId));
  }

  /** As little as will do. @param {number | undefined} place of a row @param {number} rows how many from there on should be in sight */
  #scrollTo(place, rows = 2) {
    const view = this.#view;
    if (place === undefined) return;
    const atLeast = view.topOf(place + rows) - view.height;
    this.#scroller.scrollTop = Math.min(
      view.topOf(place) - AXIS_HEIGHT,
      Math.max(atLeast, this.#scroller.scrollTop),
    );
    this.#showRows();
  }

  #arrange() {
    const view = this.#view;
    view.fitRows(Number.parseFloat(getComputedStyle(this.#scroller).maxHeight) - 2);
    const fullHeight = view.topOf(this.#rows.all.length);
    byId("gantt-extent").style.height = `${fullHeight}px`;
    view.height = Math.min(fullHeight, this.#scroller.clientHeight);
    this.#canvas.style.height = `${view.height}px`;
    fill(byId("fold-all"), t(this.#rows.anyOpen ? "foldAll" : "unfoldAll"));
    this.#showRows();
  }

  #showRows() {
    if (!this.#plan) return;
    this.#view.scroll = this.#scroller.scrollTop;
    this.#view.width = this.#canvas.clientWidth;
    showLabels(this.#view, this.#plan, this.#emphasis.machineId);
    this.#redraw();
    this.#rowsChanged?.();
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
    view.width = this.#canvas.clientWidth;
    view.follow(plan, this.#now ?? plan.schedule.plannedAt);
    fill(byId("gantt-date"), !plan.formats.undated && plan.formats.date(view.start));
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
    const list = this.#listAt(y);
    const operation = list && this.#operationAt(list, x);
    this.#select(operation ? { lotId: operation.lotId } : { machineId: list?.machineId });
  }

  /** @param {number} y */
  #listAt(y) {
    const row = this.#view.rowAt(y);
    return row?.kind === "machine" ? this.#plan?.listOf(row.id) : undefined;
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
    const busy = this.machinesInSight()
      .flatMap((id) => this.#plan?.listOf(id) ?? [])
      .filter((list) => list.operations.length > 0);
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
      view.pan(view.x(operation.start) - view.width / 2);
    }
    this.#scrollTo(this.#rows.nearestTo(list.machineId));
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
    const x = cursor ? Math.max(0, view.x(cursor.operation.start)) : (this.#pointer?.offsetX ?? 0);
    const y = cursor ? view.middleOf(cursor.list.machineId) : (this.#pointer?.offsetY ?? 0);
    const [title, ...lines] =
      cursor && this.#plan ? describePass(this.#plan, cursor) : this.#describe(x, y);
    const tooltip = byId("tooltip");
    tooltip.hidden = !title;
    this.#canvas.style.cursor = title ? "pointer" : "grab";
    if (!title) return;
    fill(tooltip, tip(title, ...lines));
    const { left, top } = this.#canvas.getBoundingClientRect();
    const below = top + y + 18;
    tooltip.style.left = `${Math.min(left + x + 12, innerWidth - 320)}px`;
    tooltip.style.top = `${below + tooltip.offsetHeight < innerHeight ? below : below - tooltip.offsetHeight - 36}px`;
  }

  /** @param {number} x @param {number} y @returns {string[]} */
  #describe(x, y) {
    const list = this.#listAt(y);
    if (!list || !this.#plan) return [];
    const operation = this.#operationAt(list, x);
    if (operation) return describePass(this.#plan, { operation, list });
    for (const [name, spans] of Object.entries({
      [t("setup")]: list.setups,
      [t("down")]: list.downtime,
      [t("closed")]: list.closed ?? [],
      [t("asleep")]: list.sleeps,
    })) {
      const span = this.#view.spanAt(spans, x);
      if (span) return [`${name}: ${list.machineId}`, stretch(this.#plan, span)];
    }
    return [];
  }
}
