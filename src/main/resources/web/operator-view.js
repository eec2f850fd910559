import { blank, button, byId, element, fill, onClick } from "./dom.js";
import { t } from "./language.js";
import { addressOf, asked } from "./page.js";
import { watchSearch } from "./search.js";
import { toolCard } from "./tool-card.js";

/** @import { Layout } from "./layout.js" */
/** @import { Plan } from "./plan.js" */
/** @import { ShopFeed } from "./shop-feed.js" */

const TOOLS_AT_ONCE = 12;
const LOADS_ON_TOOL_SCREEN = 9;
const LOADS_ON_STATION_SCREEN = 4;

/** @param {Record<string, string>} place @param {Content[]} content */
const linkTo = (place, ...content) =>
  element("a", { class: "button", href: addressOf("operator", place) }, ...content);

/** The operator's view: one tool, the tools of one station, or the way to either. @implements {View} */
export class OperatorView {
  events = /** @type {const} */ ([]);
  #machineId = asked("machine");
  #stationId = asked("station");
  #mostTools = TOOLS_AT_ONCE;
  #feed;

  /** @param {ShopFeed} feed */
  constructor(feed) {
    this.#feed = feed;
    watchSearch(
      async (text) => feed.plan?.layout.find(text).filter(({ kind }) => kind !== "area") ?? [],
      ({ kind, id }) => location.assign(addressOf("operator", { [kind]: id })),
    );
    onClick("more", () => {
      this.#mostTools += TOOLS_AT_ONCE;
      feed.refresh();
    });
  }

  /** @param {Layout | undefined} layout */
  query(layout) {
    const loads = this.#machineId ? LOADS_ON_TOOL_SCREEN : LOADS_ON_STATION_SCREEN;
    return { rows: layout?.rowsOf(this.#tools(layout)) ?? "", loads: `${loads}` };
  }

  /** @param {Plan} plan */
  show(plan) {
    this.tick(plan);
  }

  /** All is drawn again each second, since the times left run down. @param {Plan} plan */
  tick(plan) {
    const station = this.#station(plan.layout);
    const wanted = this.#machineId ?? this.#stationId;
    fill(
      byId("trail"),
      linkTo({}, t("allStations")),
      station && linkTo({ station: station.stationId }, station.stationId),
    );
    byId("tools").className = this.#machineId ? "one" : "";
    if (!station)
      return fill(
        byId("tools"),
        wanted && blank(t("noSuchTool", { id: wanted })),
        ...directory(plan.layout),
      );
    const lists = this.#tools(plan.layout).flatMap((id) => plan.listOf(id) ?? []);
    const more = this.#machineId ? 0 : station.machines.length - this.#mostTools;
    fill(
      byId("tools"),
      ...lists.map((list) => toolCard(plan, list, this.#feed.now)),
      more > 0 && button(t("moreTools", { count: more }), { "data-more": "" }),
    );
  }

  /** @param {Layout} layout */
  #station(layout) {
    return this.#machineId ? layout.stationOf(this.#machineId) : layout.station(this.#stationId);
  }

  /** @param {Layout} layout */
  #tools(layout) {
    return this.#machineId
      ? [this.#machineId]
      : (this.#station(layout)?.machines.slice(0, this.#mostTools) ?? []);
  }
}

/** @param {Layout} layout */
const directory = (layout) =>
  [...layout.areas].map(([area, stations]) =>
    element(
      "section",
      { class: "card directory" },
      element("header", {}, element("h2", {}, area ?? t("chooseStation"))),
      element(
        "div",
        {},
        ...stations.map(({ stationId, machines }) =>
          linkTo(
            { station: stationId },
            stationId,
            element("small", {}, t("tools", { count: machines.length })),
          ),
        ),
      ),
    ),
  );
