package org.salpa.floor;

/**
 * What a shop made of an event. Only an applied event changes anything.
 *
 * @param reason for an event that cannot be applied, why not
 */
public record Verdict(Kind kind, String reason) {
  public enum Kind {
    APPLIED,
    /** A repeat, or overtaken by a later event. */
    SUPERSEDED,
    AWAITS_MODEL,
    AWAITS_ARRIVAL,
    /** It names what the model lacks. A model that has it may be on its way. */
    UNKNOWN_NAME,
    REFUSED
  }

  public static final Verdict APPLIED = new Verdict(Kind.APPLIED, "");
  public static final Verdict SUPERSEDED = new Verdict(Kind.SUPERSEDED, "");

  static Verdict refused(String reason) {
    return new Verdict(Kind.REFUSED, reason);
  }
}
