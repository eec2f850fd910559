import { AXIS_HEIGHT, STATION_GAP } from "./gantt-view.js";
import { firstAfter, isDown } from "./plan.js";
import { colour, FONT } from "./theme.js";

/** @import { GanttView } from "./gantt-view.js" */
/** @import { Plan } from "./plan.js" */

const FADED = 0.25;
const PIXELS_PER_TICK = 80;
const LEAST_LABELLED = 26;
const MOST_NAME_WIDTH = 120;
const PADDING = 10;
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

  /** Sets the view's label widths to suit the plan's names. */
  measureLabels() {
    const { pen, view, plan } = this;
    pen.font = `600 11px ${FONT}`;
    /** @param {string[]} names */
    const widest = (names) =>
      Math.ceil(
        Math.min(
          MOST_NAME_WIDTH,
          view.width / 7,
          Math.max(...names.map((name) => pen.measureText(name).width)),
        ),
      );
    view.stationWidth =
      widest(plan.energy.stations.map((station) => station.stationId)) + 2 * PADDING;
    view.labelWidth =
      view.stationWidth + widest(plan.lists.map((list) => `✕ ${list.machineId}`)) + PADDING;
  }

  /** @param {number | undefined} now @param {Pass | undefined} cursor */
  paint(now, cursor) {
    const { pen, view } = this;
    const rows = view.rows.filter(
      ({ top }) => top + view.rowHeight > view.scroll && top < view.scroll + view.height,
    );
    const ticks = this.plan.formats.ticks(view, (view.width - view.labelWidth) / PIXELS_PER_TICK);
    pen.textBaseline = "middle";
    this.#box("card", 0, 0, view.width, view.height);
    this.#bands(rows);
    this.#labels(rows);
    pen.save();
    pen.beginPath();
    pen.rect(view.labelWidth, 0, view.width, view.height);
    pen.clip();
    for (const tick of ticks)
      this.#box(tick.major ? "muted" : "line", Math.round(view.x(tick.time)), 0, 0.5, view.height);
    for (const { list, top } of rows) this.#machine(list, top - view.scroll + this.inset);
    this.#route();
    if (this.emphasis.moved) this.#formerPlaces();
    if (cursor) this.#outline(cursor, "ink", 2);
    pen.restore();
    this.#axis(ticks, now);
  }

  /** @param {GanttView["rows"]} rows */
  #bands(rows) {
    const { view } = this;
    for (const { top, station } of rows) {
      if (station % 2)
        this.#box(
          "band",
          0,
          top - view.scroll - STATION_GAP / 2,
          view.width,
          view.rowHeight + STATION_GAP,
        );
    }
    const chosen = rows.find((row) => row.list.machineId === this.emphasis.machineId);
    if (chosen)
      this.#box(
        "wash",
        view.stationWidth - 4,
        chosen.top - view.scroll,
        view.width,
        view.rowHeight,
      );
    this.#box("line", view.labelWidth - 1, 0, 1, view.height);
  }

  /** @param {GanttView["rows"]} rows */
  #labels(rows) {
    const { pen, view } = this;
    const named = rows.filter(({ top }) => top - view.scroll + view.rowHeight / 2 > AXIS_HEIGHT);
    named.forEach(({ list, top, station }, index) => {
      const y = top - view.scroll + view.rowHeight / 2 + 0.5;
      pen.font = `600 11px ${FONT}`;
      if (station !== named[index - 1]?.station) {
        this.#text(
          this.#shortened(list.stationId, view.stationWidth - 2 * PADDING),
          "ink",
          PADDING,
          y,
        );
      }
      if (!isDown(list)) pen.font = `10.5px ${FONT}`;
      const name = this.#shortened(
        `${isDown(list) ? "✕ " : ""}${list.machineId}`,
        view.labelWidth - view.stationWidth - 4,
      );
      this.#text(name, isDown(list) ? "warn" : "muted", view.stationWidth, y);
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
    pen.font = `${barHeight < 14 ? 9 : 11}px ${FONT}`;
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
    const x = Math.round(Math.max(view.labelWidth - 2, view.x(start)));
    return { x, width: Math.max(1, Math.round(Math.min(view.width + 2, view.x(end))) - x) };
  }

  /** @param {Operation[]} operations @param {number} x @param {number} y @param {number} width */
  #bar(operations, x, y, width) {
    const { pen, plan, barHeight } = this;
    const [operation] = operations;
    const phase = plan.phaseOf(operation);
    this.#box(
      operations.some(({ lotId }) => plan.lateLots.has(lotId)) ? `late-${phase}` : phase,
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
      const y = this.#topOf(list) + this.barHeight / 2;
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
    const { formats } = this.plan;
    const y = AXIS_HEIGHT / 2;
    const nowX = now === undefined ? Number.NEGATIVE_INFINITY : Math.round(view.x(now));
    this.#box("card", 0, 0, view.width, AXIS_HEIGHT);
    this.#box("line", 0, AXIS_HEIGHT - 1, view.width, 1);
    pen.font = `600 11px ${FONT}`;
    if (!formats.undated) this.#text(formats.date(view.start), "muted", PADDING, y);
    pen.textAlign = "center";
    for (const { time, label, major } of ticks) {
      const x = view.x(time);
      pen.font = `${major ? 600 : 400} 11px ${FONT}`;
      if (Math.abs(x - nowX) > 42 && x < view.width - 16)
        this.#text(label, major ? "ink" : "muted", x, y);
    }
    if (nowX >= view.labelWidth) {
      this.#box("ink", nowX - 0.75, y, 1.5, view.height);
      pen.beginPath();
      pen.roundRect(nowX - 18, y - 9, 36, 17, 8);
      pen.fill();
      pen.font = `600 11px ${FONT}`;
      this.#text("Now", "card", nowX, y);
    }
    pen.textAlign = "left";
  }

  /** Not a number for a machine that is gone, which the canvas then skips. @param {DispatchList} list */
  #topOf(list) {
    return (this.view.rowOf(list)?.top ?? Number.NaN) - this.view.scroll + this.inset;
  }

  /** Keeps the end, where names differ. @param {string} name @param {number} room */
  #shortened(name, room) {
    const width = this.pen.measureText(name).width;
    return width <= room + 1
      ? name
      : `…${name.slice(-Math.max(1, Math.floor((name.length * room) / width) - 2))}`;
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
