import { element } from "./dom.js";
import { SECOND } from "./format.js";
import { t } from "./language.js";

const PATIENCE = 40 * SECOND;

/** @param {string} shopId @param {string} rest */
export const shopPath = (shopId, rest) => `api/shops/${encodeURIComponent(shopId)}/${rest}`;

/** @param {string} shopId @param {string} machineId */
export function csvLink(shopId, machineId) {
  const href = shopPath(shopId, `dispatch-list.csv?${new URLSearchParams({ machineId })}`);
  return element("a", { class: "button", href, download: "" }, "CSV");
}

/**
 * Gets JSON, or posts it if there is a body. A refusal is thrown with the service's reason.
 * @param {string} path
 * @param {object} [body]
 */
export async function call(path, body) {
  const post = body && {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify(body),
  };
  // Resolved against the origin, since fetch refuses an address that holds a password.
  const address = new URL(path, location.origin + location.pathname);
  const response = await fetch(address, { ...post, signal: AbortSignal.timeout(PATIENCE) }).catch(
    () => {
      throw new Error(t("noService"));
    },
  );
  if (response.ok) return response.json();
  const refusal = await response.json().catch(() => ({}));
  throw new Error(refusal.error ?? t("serviceAnswered", { status: response.status }));
}

/** @param {unknown} failure */
export const reasonOf = (failure) => (failure instanceof Error ? failure.message : `${failure}`);
