import { call, reasonOf, shopPath } from "./api.js";
import { Board } from "./board.js";
import { byId, control, offer } from "./dom.js";
import { ActualEnergy } from "./energy.js";
import { SECOND } from "./format.js";
import { FrontPanel } from "./front.js";
import { showDeadLetters, showReplans } from "./logs.js";
import { ShopFeed } from "./shop-feed.js";
import { shopNow, showStatus } from "./status-bar.js";
import { showWarnings } from "./warnings.js";
import { WhatIfDialog } from "./what-if.js";

const POLL_PERIOD = 3 * SECOND;
const TOAST_TIME = 5 * SECOND;

const board = new Board();
const actuals = new ActualEnergy();
const whatIf = new WhatIfDialog();
const front = new FrontPanel((weights) =>
  command({ type: "PREFER", weights }, "Preference sent. The next search follows it."),
);

/** @type {ShopFeed | undefined} */
let feed;
/** @type {string | undefined} */
let trouble;
let toastTimer = 0;

/** @param {keyof ShopEvents | "state"} what */
function refresh(what) {
  const plan = feed?.plan;
  byId("replans-card").hidden = !plan;
  if (feed && plan) {
    const all = what === "plan";
    byId("empty").hidden = true;
    if (all) board.show(plan);
    if (all || what === "front") front.show(plan, feed.latest.front);
    if (all || what === "warnings") showWarnings(feed.latest.warnings ?? []);
    if (all || what === "replans") showReplans(feed.latest.replans ?? [], plan.formats);
    if (all || what === "energy-actuals")
      actuals.show(feed.latest["energy-actuals"] ?? [], plan.formats);
  }
  tick();
}

function tick() {
  showStatus(feed, trouble);
  if (feed?.plan) board.gantt.setNow(shopNow(feed));
}

/** @param {string} shopId */
function watch(shopId) {
  feed?.close();
  const next = new ShopFeed(shopId, (what) => next === feed && refresh(what));
  feed = next;
  control("shop").value = shopId;
  document.title = `${shopId} · Salpa`;
  history.replaceState(null, "", `?${new URLSearchParams({ shop: shopId })}`);
  board.clear();
  front.release();
  feed.open();
  refresh("state");
}

/** @param {string[]} shopIds */
function showShops(shopIds) {
  offer("shop", shopIds);
  byId("shop").hidden = shopIds.length === 0;
  if (feed && shopIds.includes(feed.shopId)) return;
  if (shopIds.length > 0) {
    const asked = new URLSearchParams(location.search).get("shop");
    if (asked && !shopIds.includes(asked))
      toast(`There is no shop ${asked}, so this is ${shopIds[0]}.`);
    return watch(asked && shopIds.includes(asked) ? asked : shopIds[0]);
  }
  feed?.close();
  feed = undefined;
  board.clear();
}

/** What belongs to no one shop is polled. */
async function poll() {
  if (!document.hidden) {
    try {
      /** @type {[{shopId: string, version?: number}[], DeadLetter[]]} */
      const [shops, letters] = await Promise.all([call("api/shops"), call("api/dead-letters")]);
      trouble = undefined;
      showShops(shops.map((shop) => shop.shopId));
      showDeadLetters(letters, feed?.wallTime ?? Date.now());
      byId("empty").hidden =
        Boolean(feed?.plan) || shops.some((shop) => shop.shopId === feed?.shopId && shop.version);
    } catch (failure) {
      trouble = reasonOf(failure);
    }
    refresh("state");
  }
  setTimeout(poll, feed ? POLL_PERIOD : SECOND);
}

/** @param {object} body @param {string} confirmation @returns {Promise<boolean>} whether it was sent */
async function command(body, confirmation) {
  if (!feed) return false;
  try {
    await call(shopPath(feed.shopId, "commands"), body);
    toast(confirmation);
    return true;
  } catch (failure) {
    toast(`Not sent: ${reasonOf(failure)}.`);
    return false;
  }
}

/** @param {string} text */
function toast(text) {
  byId("toast").textContent = text;
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => byId("toast").replaceChildren(), TOAST_TIME);
}

byId("shop").addEventListener("change", () => watch(control("shop").value));
byId("replan").addEventListener("click", () => command({ type: "REPLAN" }, "Replan requested."));
byId("what-if-open").addEventListener("click", () => feed && whatIf.open(feed));
// A browser has six connections for a host, and a hidden tab should not hold one.
document.addEventListener("visibilitychange", () =>
  document.hidden ? feed?.close() : feed?.open(),
);
setInterval(tick, SECOND);
poll();
