package org.salpa.floor;

/**
 * What a shop made of an event. Only an applied event changes anything.
 *
 * @param reason for an event that cannot be applied, why not
 * @param lotId the lot of which news may let the event in; otherwise empty
 */
public record Verdict(Kind kind, String reason, String lotId) {
  public enum Kind {
    APPLIED,
    /** A repeat. */
    SUPERSEDED,
    AWAITS_MODEL,
    AWAITS_ARRIVAL,
    /** It names what the model lacks. A model that has it may be on its way. */
    UNKNOWN_NAME,
    REFUSED
  }

  public static final Verdict APPLIED = new Verdict(Kind.APPLIED, "");
  public static final Verdict SUPERSEDED = new Verdict(Kind.SUPERSEDED, "");

  public Verdict(Kind kind, String reason) {
    this(kind, reason, "");
  }

  public static Verdict refused(String reason) {
    return new Verdict(Kind.REFUSED, reason);
  }
}
