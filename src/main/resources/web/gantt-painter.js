import { AXIS_HEIGHT } from "./gantt-view.js";
import { t } from "./language.js";
import { firstAfter } from "./plan.js";
import { colour, FONT } from "./theme.js";

/** @import { GanttView } from "./gantt-view.js" */
/** @import { Plan } from "./plan.js" */

const FADED = 0.25;
const PIXELS_PER_TICK = 80;
const LEAST_LABELLED = 26;

/** A queue of at least this many lots fills its row. */
const LEAST_FULL_QUEUE = 4;
const MASK_MARK = 4;

/** What a bar may say, longest first. @param {Operation[]} operations */
function labelsOf(operations) {
  const [{ lotId, step, resources }] = operations;
  if (operations.length > 1) {
    const lots = operations.map((operation) => operation.lotId);
    return [lots.join(" + "), `${lotId} + ${lots.length - 1}`, `×${lots.length}`];
  }
  const labels = [`${lotId} · ${step}`, lotId];
  return resources ? [`${labels[0]} · ${resources.join(", ")}`, ...labels] : labels;
}

/** Draws one frame. It visits only what is in sight, and paints no pixel column twice in a row. */
export class GanttPainter {
  /**
   * @param {CanvasRenderingContext2D} pen
   * @param {GanttView} view
   * @param {Plan} plan
   * @param {Emphasis} emphasis
   */
  constructor(pen, view, plan, emphasis) {
    this.pen = pen;
    this.view = view;
    this.plan = plan;
    this.emphasis = emphasis;
    this.inset = Math.max(1, Math.round(view.rowHeight / 8));
    this.barHeight = view.rowHeight - 2 * this.inset;
  }

  /** @param {number | undefined} now @param {Pass | undefined} cursor */
  paint(now, cursor) {
    const { pen, view, plan } = this;
    const rows = view
      .rowsNearSight()
      .map(([place, row]) => ({ row, y: view.topOf(place) - view.scroll }))
      .filter(({ y }) => y > -view.rowHeight && y < view.height);
    const ticks = plan.formats.ticks(view, view.width / PIXELS_PER_TICK);
    pen.textBaseline = "middle";
    this.#box("card", 0, 0, view.width, view.height);
    for (const { row, y } of rows) {
      if (row.kind !== "machine") this.#box("band", 0, y, view.width, view.rowHeight);
      else if (row.id === this.emphasis.machineId)
        this.#box("wash", 0, y, view.width, view.rowHeight);
    }
    for (const tick of ticks)
      this.#box(tick.major ? "muted" : "line", Math.round(view.x(tick.time)), 0, 0.5, view.height);
    for (const { row, y } of rows) {
      const list = row.kind === "machine" && plan.listOf(row.id);
      if (list) this.#machine(list, y + this.inset);
      else if (row.kind === "station" || !row.open)
        this.#queue(plan.queueAt(row.stations), y + this.inset);
    }
    this.#route();
    if (this.emphasis.moved) this.#formerPlaces();
    if (cursor) this.#outline(cursor, "ink", 2);
    this.#axis(ticks, now);
  }

  /** @param {number[]} samples @param {number} y */
  #queue(samples, y) {
    const { pen, plan, view, barHeight } = this;
    const most = Math.max(LEAST_FULL_QUEUE, ...samples);
    pen.font = `10px ${FONT}`;
    samples.forEach((lots, index) => {
      const span = {
        start: plan.sampleTime(index),
        end: Math.min(plan.end, plan.sampleTime(index + 1)),
      };
      if (lots === 0 || span.end <= Math.max(view.start, span.start) || span.start >= view.end)
        return;
      const { x, width } = this.#extent(span);
      const height = (barHeight * lots) / most;
      this.#box("queue", x, y + barHeight - height, width, height);
      if (width >= LEAST_LABELLED && lots !== samples[index - 1])
        this.#text(`${lots}`, "muted", x + 3, y + barHeight / 2);
    });
  }

  /** @param {DispatchList} list @param {number} y */
  #machine(list, y) {
    const { pen, barHeight, emphasis } = this;
    const singlesOut = emphasis.lotId !== undefined || emphasis.moved;
    pen.globalAlpha = singlesOut ? FADED : 1;
    const middle = Math.round(y + barHeight / 2);
    this.#inSight(list.sleeps, (_, x, width) =>
      this.#box("sleep", x, middle - 1, width, barHeight < 14 ? 1 : 2),
    );
    this.#inSight(list.setups, (_, x, width) =>
      this.#box("setup", x, y + barHeight / 4, width, barHeight / 2),
    );
    pen.font = `${barHeight < 14 ? 10 : 11}px ${FONT}`;
    const runs = this.plan.runsOf(list);
    this.#inSight(runs, (run, x, width) => this.#bar(run.operations, x, y, width));
    pen.globalAlpha = 1;
    this.#inSight(list.closed ?? [], (_, x, width) =>
      this.#box("closed", x, y - this.inset, width, this.view.rowHeight),
    );
    this.#inSight(list.downtime, (_, x, width) => this.#hatch(x, y, width));
    if (emphasis.moved) {
      const moved = runs.filter((run) => run.operations.some((operation) => operation.moved));
      this.#inSight(moved, (run, x, width) => this.#bar(run.operations, x, y, width));
    }
  }

  /**
   * @template {Span} T
   * @param {T[]} spans
   * @param {(span: T, x: number, width: number) => void} draw
   */
  #inSight(spans, draw) {
    const { view } = this;
    let painted = Number.NEGATIVE_INFINITY;
    for (
      let i = firstAfter(spans, view.start);
      i < spans.length && spans[i].start < view.end;
      i++
    ) {
      const { x, width } = this.#extent(spans[i]);
      if (x + width > painted) draw(spans[i], x, width);
      painted = x + width;
    }
  }

  /** @param {Span} span */
  #extent({ start, end }) {
    const { view } = this;
    const x = Math.round(Math.max(-2, view.x(start)));
    return { x, width: Math.max(1, Math.round(Math.min(view.width + 2, view.x(end))) - x) };
  }

  /** @param {Operation[]} operations @param {number} x @param {number} y @param {number} width */
  #bar(operations, x, y, width) {
    const { pen, plan, barHeight } = this;
    const [operation] = operations;
    const phase = plan.phaseOf(operation);
    this.#box(
      operations.some(({ lotId }) => plan.isLate(lotId)) ? `late-${phase}` : phase,
      x,
      y,
      width > 2 ? width - 1 : width,
      barHeight,
    );
    const ink = operation.running ? "on-running" : "on-planned";
    if (operations.some(({ moved }) => moved)) {
      pen.fillStyle = colour(ink);
      pen.beginPath();
      pen.moveTo(x, y);
      pen.lineTo(x + Math.min(6, width), y);
      pen.lineTo(x, y + 6);
      pen.fill();
    }
    if (operation.batchId) this.#dashes(operations.length, ink, x, y + barHeight - 2, width);
    if (operation.resources && width >= 2 * MASK_MARK)
      this.#box(ink, x + width - MASK_MARK - 2, y + 1, MASK_MARK, MASK_MARK);
    if (width >= LEAST_LABELLED) {
      const label = labelsOf(operations).find((text) => pen.measureText(text).width <= width - 7);
      if (label) this.#text(label, ink, x + 4, y + barHeight / 2 + 0.5);
    }
  }

  /** One for each lot of a batch. @param {number} count @param {string} ink @param {number} x @param {number} y @param {number} width */
  #dashes(count, ink, x, y, width) {
    const each = (width - 3) / count;
    for (let i = 0; each >= 3 && i < count; i++) this.#box(ink, x + 2 + i * each, y, each - 2, 1.5);
  }

  /** @param {number} x @param {number} y @param {number} width */
  #hatch(x, y, width) {
    const { pen, barHeight } = this;
    pen.save();
    pen.beginPath();
    pen.rect(x, y, width, barHeight);
    pen.clip();
    for (let at = x - barHeight; at < x + width; at += 5) {
      pen.moveTo(at, y + barHeight);
      pen.lineTo(at + barHeight, y);
    }
    pen.strokeStyle = colour("down");
    pen.lineWidth = 1;
    pen.stroke();
    pen.restore();
  }

  /** The followed lot's passes, joined in step order. */
  #route() {
    const { pen, view } = this;
    const passes = this.plan.passesOf(this.emphasis.lotId);
    pen.beginPath();
    for (const { operation, list } of passes) {
      const y = view.middleOf(list.machineId);
      pen.lineTo(view.x(operation.start), y);
      pen.lineTo(view.x(operation.end), y);
    }
    pen.strokeStyle = colour("accent");
    pen.lineWidth = 1.25;
    pen.stroke();
    for (const pass of passes) {
      const { x, width } = this.#extent(pass.operation);
      this.#bar([pass.operation], x, this.#topOf(pass.list), width);
      this.#outline(pass, "accent", 1.5);
    }
  }

  #formerPlaces() {
    this.pen.setLineDash([3, 2]);
    for (const former of this.plan.movedFrom.values()) this.#outline(former, "muted", 1);
    this.pen.setLineDash([]);
  }

  /** @param {Pass} pass @param {string} name @param {number} thickness */
  #outline({ operation, list }, name, thickness) {
    const { x, width } = this.#extent(operation);
    this.pen.strokeStyle = colour(name);
    this.pen.lineWidth = thickness;
    this.pen.strokeRect(x, this.#topOf(list), width - 1, this.barHeight);
  }

  /** @param {{time: number, label: string, major: boolean}[]} ticks @param {number | undefined} now */
  #axis(ticks, now) {
    const { pen, view } = this;
    const y = AXIS_HEIGHT / 2;
    const nowX = now === undefined ? Number.NEGATIVE_INFINITY : Math.round(view.x(now));
    this.#box("card", 0, 0, view.width, AXIS_HEIGHT);
    this.#box("line", 0, AXIS_HEIGHT - 1, view.width, 1);

    pen.textAlign = "center";
    for (const { time, label, major } of ticks) {
      const x = view.x(time);
      pen.font = `${major ? 600 : 400} 11px ${FONT}`;
      if (Math.abs(x - nowX) > 42 && x > 16 && x < view.width - 16)
        this.#text(label, major ? "ink" : "muted", x, y);
    }
    if (nowX >= 0) {
      this.#box("ink", nowX - 0.75, y, 1.5, view.height);
      pen.beginPath();
      pen.roundRect(nowX - 18, y - 9, 36, 17, 8);
      pen.fill();
      pen.font = `600 11px ${FONT}`;
      this.#text(t("now"), "card", nowX, y);
    }
    pen.textAlign = "left";
  }

  /** @param {DispatchList} list */
  #topOf(list) {
    return this.view.middleOf(list.machineId) - this.barHeight / 2;
  }

  /** @param {string} name @param {number} x @param {number} y @param {number} width @param {number} height */
  #box(name, x, y, width, height) {
    this.pen.fillStyle = colour(name);
    this.pen.fillRect(x, y, width, height);
  }

  /** @param {string} text @param {string} name @param {number} x @param {number} y */
  #text(text, name, x, y) {
    this.pen.fillStyle = colour(name);
    this.pen.fillText(text, x, y);
  }
}
