import { call, reasonOf } from "./api.js";
import { showDeadLetters } from "./dead-letters.js";
import { byId, control, element, fill, offer } from "./dom.js";
import { SECOND } from "./format.js";
import { named, t } from "./language.js";
import { addressOf, asked, preparePage } from "./page.js";
import { ShopFeed } from "./shop-feed.js";
import { showStatus } from "./status-bar.js";

const POLL_PERIOD = 3 * SECOND;
const CHART_LIBRARY = "./echarts.js";

/** Each view loads only its own code. @type {Record<string, () => Promise<new (feed: ShopFeed) => View>>} */
const VIEWS = {
  operator: async () => (await import("./operator-view.js")).OperatorView,
  planner: async () => (await import("./planner-view.js")).PlannerView,
  energy: async () =>
    (await Promise.all([import("./energy-view.js"), import(CHART_LIBRARY)]))[0].EnergyView,
};

const viewName =
  Object.keys(VIEWS).find((name) => location.pathname.endsWith(`/${name}`)) ?? "planner";
preparePage(viewName);
const viewClass = VIEWS[viewName]();

/** @type {ShopFeed | undefined} */
let feed;
/** @type {View | undefined} */
let view;
/** @type {string | undefined} */
let trouble;

function tick() {
  showStatus(feed, trouble);
  if (!feed?.plan) return;
  byId("empty").hidden = true;
  byId("board").hidden = false;
  view?.tick?.(feed.plan);
}

/** @param {string} shopId */
async function watch(shopId) {
  const address = new URL(location.href);
  address.searchParams.set("shop", shopId);
  history.replaceState(null, "", address.search);
  document.title = `${shopId} · Salpa`;
  control("shop").value = shopId;
  showViews();
  feed = new ShopFeed(shopId, tick);
  view = new (await viewClass)(feed);
  feed.open(view);
}

function showViews() {
  fill(
    byId("views"),
    ...Object.keys(VIEWS).map((name) =>
      element(
        "a",
        { href: addressOf(name), "aria-current": `${name === viewName}` },
        named("view", name),
      ),
    ),
  );
}

/** @param {{shopId: string, version?: number}[]} shops */
async function showShops(shops) {
  const ids = shops.map((shop) => shop.shopId);
  const wanted = asked("shop") ?? ids[0];
  const shop = shops.find(({ shopId }) => shopId === wanted);
  if (feed && !shop) return location.reload();
  // Another shop's plan must never stand in for the one that is asked for.
  offer("shop", shop || !wanted ? ids : [wanted, ...ids]);
  byId("shop").hidden = !wanted;
  byId("empty").hidden = Boolean(feed?.plan || shop?.version);
  fill(
    byId("empty").children[0],
    wanted && !shop ? t("noSuchShop", { shop: wanted }) : t("noPlan"),
  );
  if (shop && !feed) await watch(shop.shopId);
}

/** What belongs to no one shop is polled. */
async function poll() {
  if (!document.hidden) {
    try {
      await showShops(await call("api/shops"));
      if (byId("dead-letters"))
        showDeadLetters(await call("api/dead-letters"), feed?.wallTime ?? Date.now());
      trouble = undefined;
    } catch (failure) {
      trouble = reasonOf(failure);
    }
    tick();
  }
  setTimeout(poll, feed ? POLL_PERIOD : SECOND);
}

byId("shop").addEventListener("change", () =>
  location.assign(addressOf(viewName, { shop: control("shop").value })),
);
// A browser has six connections for a host, and a hidden tab should not hold one.
document.addEventListener("visibilitychange", () =>
  document.hidden ? feed?.close() : feed?.open(),
);
showViews();
setInterval(tick, SECOND);
poll();
