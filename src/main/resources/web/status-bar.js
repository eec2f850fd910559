import { byId, element, fill } from "./dom.js";
import { age, SECOND } from "./format.js";
import { named, t } from "./language.js";

/** @import { ShopFeed } from "./shop-feed.js" */

/** A shop's owner reports every 5 s. */
const STALE_AFTER = 20 * SECOND;

/**
 * @param {ShopFeed | undefined} feed
 * @param {string | undefined} trouble why the list of shops could not be read
 * @returns {{name: string, tone: string, warning?: string}}
 */
function condition(feed, trouble) {
  if (feed ? feed.state === "broken" : trouble) {
    const reason = trouble ?? t("connectionLost");
    return { name: t("disconnected"), tone: "bad", warning: t("reconnecting", { reason }) };
  }
  if (feed?.state !== "open") return { name: t(feed ? "connecting" : "waitingForShop"), tone: "" };
  const heard = Math.max(feed.latest.status?.reportedAt ?? 0, feed.plan?.schedule.publishedAt ?? 0);
  if (heard > 0 && feed.wallTime - heard > STALE_AFTER) {
    return { name: t("stale"), tone: "bad", warning: t("staleWarning") };
  }
  return { name: t("live"), tone: "good" };
}

/** @param {ShopFeed | undefined} feed @param {string | undefined} trouble */
export function showStatus(feed, trouble) {
  const { name, tone, warning } = condition(feed, trouble);
  fill(byId("connection"), name);
  byId("connection").className = `pill ${tone}`;
  fill(byId("banner"), warning);
  byId("banner").hidden = !warning;
  document.body.classList.toggle("outdated", Boolean(warning));
  for (const button of document.querySelectorAll("[data-online]")) {
    button.toggleAttribute("disabled", !feed?.plan || feed.state !== "open");
  }
  if (!feed?.plan) return fill(byId("clock"));
  const { formats, schedule } = feed.plan;
  const waiting = feed.latest.status?.waitingEvents;
  fill(
    byId("clock"),
    element("b", {}, formats.dateAndClock(feed.now)),
    ` ${schedule.clock === "events" ? t("eventTime", { zone: schedule.timeZone }) : schedule.timeZone} · `,
    element("span", { id: "plan-version" }, t("plan", { version: schedule.version })),
    t("planAge", {
      age: age(feed.wallTime - schedule.publishedAt),
      cause: named("cause", schedule.cause),
    }),
    Boolean(waiting) && ` · ${t("eventsWaiting", { count: waiting })}`,
  );
}
