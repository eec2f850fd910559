import { byId } from "./dom.js";
import { switchLanguage, t } from "./language.js";

/** Leaves only this view's parts of the page, in the reader's language. @param {string} view */
export function preparePage(view) {
  document.documentElement.lang = t("locale");
  document.body.className = view;
  for (const part of document.querySelectorAll("[data-view]")) {
    if (!part.getAttribute("data-view")?.split(" ").includes(view)) part.remove();
  }
  /** @param {string | null} text */
  const translated = (text) => text?.replace(/{([\w.]+)}/, (_, key) => t(key)) ?? "";
  const texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  while (texts.nextNode()) texts.currentNode.nodeValue = translated(texts.currentNode.nodeValue);
  for (const part of document.querySelectorAll("[aria-label]")) {
    part.ariaLabel = translated(part.ariaLabel);
    if (part instanceof HTMLInputElement) part.placeholder = part.ariaLabel;
  }
  byId("language").addEventListener("click", switchLanguage);
}

/** @param {string} name of a parameter in the page's address */
export const asked = (name) => new URLSearchParams(location.search).get(name) ?? undefined;

/**
 * The address of a view, for the present shop and language.
 * @param {string} view
 * @param {Record<string, string | undefined>} more
 */
export function addressOf(view, more = {}) {
  const given = Object.entries({ shop: asked("shop"), ...more, lang: asked("lang") });
  return `${view}?${new URLSearchParams(given.flatMap(([name, value]) => (value ? [[name, value]] : [])))}`;
}
