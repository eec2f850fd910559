package org.salpa.files.json;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.salpa.model.Spelling;

/** Reports the members of an object that its reader does not use, and tells typos among them. */
final class UnusedMembers {
  private final String type;

  /** The members that are read, as the input spells them. */
  private final Set<String> usedKeys = new HashSet<>();

  /** The same for those that only an object of another type uses. */
  private final Set<String> spareKeys = new HashSet<>();

  /** The members that an unknown one may be a typo of. */
  private final List<String> absent = new ArrayList<>();

  /** Looks each known member up only once, since a look-up may scan the whole object. */
  UnusedMembers(Field object, Collection<String> used, Collection<String> typos, String type) {
    this.type = type;
    used.stream()
        .filter(member -> !typos.contains(member))
        .forEach(member -> usedKeys.add(object.get(member).name()));
    for (String member : typos) {
      Field field = object.get(member);
      (used.contains(member) ? usedKeys : spareKeys).add(field.name());
      if (member.length() > 2 && !member.equals("reason") && !field.isPresent()) {
        absent.add(member);
      }
    }
  }

  /** Says nothing of a used member that is only spelt in another way. */
  void report(Field member) {
    if (usedKeys.contains(member.name())) {
      return;
    }
    String key = Spelling.brief(member.name());
    if (spareKeys.contains(member.name())) {
      if (member.isPresent() && !member.isEmptyList()) {
        member.warn(key + " is ignored on " + type);
      }
      return;
    }
    Spelling.meantBy(member.name(), absent)
        .filter(meant -> member.isPresent())
        .ifPresentOrElse(
            meant -> member.error("unknown field " + key + "; did you mean " + meant + "?"),
            () ->
                member.ignore(
                    type.isEmpty()
                        ? "unknown field " + key + " is ignored"
                        : key + " is ignored on " + type));
  }
}
