package org.salpa.stream.store;

import static java.util.Objects.requireNonNullElse;

import java.io.DataInputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.apache.commons.lang3.StringUtils;
import org.salpa.floor.warning.Warning;

/** Warnings about inputs, which cannot be worked out from the floor again. */
public final class NoticeStore {
  private static final String KIND = "notices";
  private static final int MOST_OF_A_KIND = 25;

  /** A notice that keeps recurring is stored anew only this often. */
  private static final long RENEWAL = Duration.ofMinutes(1).toMillis();

  /**
   * One warning.
   *
   * @param subject what makes it one of its own, such as a field's name
   * @param until the wall-clock time at which it lapses
   * @param eventTime that of the input behind it
   */
  public record Notice(String subject, Warning warning, long until, long eventTime) {}

  private final ShopStore rows;
  private final Map<String, Notice> notices = new LinkedHashMap<>();

  public NoticeStore(ShopStore rows) {
    this.rows = rows;
    rows.all(KIND).values().stream()
        .flatMap(packed -> Packing.unpack(packed, NoticeStore::read).stream())
        .forEach(notice -> notices.put(notice.subject, notice));
  }

  public Collection<Notice> all() {
    return notices.values();
  }

  /** Adds a notice, unless one for its subject lasts about as long or there is no room. */
  public void put(String subject, long until, Supplier<Notice> make) {
    Notice held = notices.get(subject);
    if (held != null && until - RENEWAL < held.until) {
      return;
    }
    Notice notice = make.get();
    long ofKind =
        notices.values().stream()
            .filter(other -> other.warning.kind() == notice.warning.kind())
            .count();
    if (held != null || ofKind < MOST_OF_A_KIND) {
      notices.put(subject, notice);
      save();
    }
  }

  public void removeIf(Predicate<Notice> lapsed) {
    if (notices.values().removeIf(lapsed)) {
      save();
    }
  }

  private void save() {
    if (notices.isEmpty()) {
      rows.delete(KIND, 0);
      return;
    }
    rows.put(
        KIND,
        0,
        Packing.pack(
            out -> {
              out.writeInt(notices.size());
              for (Notice notice : notices.values()) {
                Warning warning = notice.warning;
                for (String text :
                    List.of(
                        notice.subject,
                        warning.kind().name(),
                        warning.message(),
                        requireNonNullElse(warning.lotId(), ""),
                        requireNonNullElse(warning.machineId(), ""))) {
                  out.writeUTF(text);
                }
                out.writeLong(notice.until);
                out.writeLong(notice.eventTime);
              }
            }));
  }

  private static List<Notice> read(DataInputStream in) throws IOException {
    List<Notice> notices = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      notices.add(
          new Notice(
              in.readUTF(),
              new Warning(
                  Warning.Kind.valueOf(in.readUTF()),
                  in.readUTF(),
                  StringUtils.defaultIfEmpty(in.readUTF(), null),
                  StringUtils.defaultIfEmpty(in.readUTF(), null)),
              in.readLong(),
              in.readLong()));
    }
    return notices;
  }
}
