import { byId, control, element, fill } from "./dom.js";
import { named, t } from "./language.js";

const MOST_SUGGESTIONS = 20;

/**
 * Runs the search field. Enter takes the best match, and so does a pick from the suggestions.
 * @param {(text: string) => Promise<Match[]>} find
 * @param {(match: Match) => void} visit
 */
export function watchSearch(find, visit) {
  const field = control("search");

  /** @param {boolean} submitted */
  async function search(submitted) {
    const text = field.value.trim();
    field.setCustomValidity("");
    const matches = text ? await find(text) : [];
    if (text !== field.value.trim()) return;
    fill(
      byId("suggestions"),
      ...matches
        .slice(0, MOST_SUGGESTIONS)
        .map(({ kind, id }) => element("option", { value: id, label: named("kind", kind) })),
    );
    if (!submitted || !text) return;
    const best =
      matches.find(({ id }) => id === text) ??
      matches.find(({ id }) => id.toLowerCase() === text.toLowerCase()) ??
      matches[0];
    if (best) return visit(best);
    field.setCustomValidity(t("nothingFound"));
    field.reportValidity();
  }

  field.addEventListener("input", (event) =>
    search(!(event instanceof InputEvent) || event.inputType === "insertReplacementText"),
  );
  // An input method for Chinese uses Enter too.
  field.addEventListener(
    "keydown",
    (event) => event.key === "Enter" && !event.isComposing && search(true),
  );
}
