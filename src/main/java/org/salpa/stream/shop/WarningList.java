package org.salpa.stream.shop;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.salpa.files.json.Findings;
import org.salpa.floor.Calibration;
import org.salpa.floor.Floor;
import org.salpa.floor.event.FloorEvent;
import org.salpa.floor.event.ModelChange;
import org.salpa.floor.lot.LotRecord;
import org.salpa.floor.warning.FastClock;
import org.salpa.floor.warning.FloorWarnings;
import org.salpa.floor.warning.Warning;
import org.salpa.stream.store.NoticeStore;
import org.salpa.stream.store.ShopStore;
import org.salpa.wire.Topic;

/** One shop's warnings: those that its floor shows, and those that its inputs have raised. */
final class WarningList {
  /** How long a warning about an input stays after the last one like it. */
  private static final long MEMORY = Duration.ofHours(1).toMillis();

  private static final long UNTIL_REPLACED = Long.MAX_VALUE;
  private static final int LONGEST_TEXT = 300;
  private static final Pattern INDEX = Pattern.compile("\\[\\d+]");

  private final Floor floor;
  private final NoticeStore notices;

  WarningList(Floor floor, ShopStore rows) {
    this.floor = floor;
    notices = new NoticeStore(rows);
  }

  /** Notes what reading an applied event has ignored: once for each field. */
  void applied(FloorEvent event, Topic topic, Findings findings, long wallTime) {
    boolean isModel = event instanceof ModelChange;
    if (isModel && !event.equals(floor.models().latest())) {
      return;
    }
    if (isModel) {
      notices.removeIf(
          notice ->
              notice.until() == UNTIL_REPLACED
                  || notice.warning().kind() == Warning.Kind.UNKNOWN_SHOP);
    }
    for (Findings.Finding ignored : findings.warnings()) {
      String field =
          StringUtils.abbreviate(INDEX.matcher(ignored.path()).replaceAll(""), LONGEST_TEXT);
      note(
          topic + "/" + field,
          isModel ? UNTIL_REPLACED : wallTime + MEMORY,
          event.time(),
          () ->
              Warning.of(
                  Warning.Kind.IGNORED_FIELD,
                  "In %s, %s. If it matters, send it under the name and with the event that Salpa reads."
                      .formatted(
                          topic.suffix(),
                          StringUtils.abbreviate(
                              field.contains(".") ? ignored.toString() : ignored.message(),
                              LONGEST_TEXT)),
                  event));
    }
  }

  /** It stays at least until the time that the event stated. */
  void clockAhead(FastClock clock, Topic topic, long stated, long wallTime) {
    note("clock/" + topic, Math.max(stated, wallTime + MEMORY), stated, clock::warning);
  }

  void unknownShop(String message, long wallTime) {
    Warning warning = Warning.ofShop(Warning.Kind.UNKNOWN_SHOP, message);
    notices.removeIf(
        notice -> notice.subject().equals("shop") && !notice.warning().equals(warning));
    note("shop", wallTime + MEMORY, 0, () -> warning);
  }

  void clear() {
    notices.removeIf(notice -> true);
  }

  boolean hasNotices() {
    return !notices.all().isEmpty();
  }

  List<Warning> current(Calibration calibration, long wallTime) {
    notices.removeIf(notice -> notice.until() < wallTime && !describesLotInProcess(notice));
    List<Warning> all = new ArrayList<>();
    notices.all().forEach(notice -> all.add(notice.warning()));
    if (floor.hasModel()) {
      all.addAll(FloorWarnings.of(floor, calibration, wallTime));
    }
    return all;
  }

  /** What was ignored of a lot's arrival is missing for as long as the lot rests on that. */
  private boolean describesLotInProcess(NoticeStore.Notice notice) {
    String lotId = notice.warning().lotId();
    LotRecord lot = lotId == null || !floor.hasModel() ? null : floor.lot(lotId);
    return lot != null && lot.origin().time() == notice.eventTime() && !floor.isDone(lot);
  }

  private void note(String subject, long until, long eventTime, Supplier<Warning> warning) {
    notices.put(
        subject, until, () -> new NoticeStore.Notice(subject, warning.get(), until, eventTime));
  }
}
