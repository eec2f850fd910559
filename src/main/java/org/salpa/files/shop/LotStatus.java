package org.salpa.files.shop;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;
import org.salpa.files.json.Field;
import org.salpa.model.Spelling;

/**
 * Whether a lot of a file is to be planned, by the words that an MES or an ERP system has for it.
 */
@SuppressWarnings("ImmutableEnumChecker") // Its set is unmodifiable.
enum LotStatus {
  OPEN(
      "ok open new active ready released rel planned firm wip wait waiting queue queued run running"
          + " started inprocess inprogress processing normal frei freigegeben offen aktiv inarbeit"
          + " 正常 等待 已下达 待生产 生产中 加工中"),
  HELD(
      "hold held onhold blocked locked suspended paused stopped quarantine quarantined gesperrt"
          + " sperre angehalten 暂停 冻结 扣留 挂起 锁定"),
  CLOSED(
      "done complete completed finished closed shipped cancelled canceled scrapped deleted teco"
          + " fertig erledigt abgeschlossen storniert 完成 已完成 完工 已完工 关闭 已关闭 取消 已取消 报废");

  private static final List<String> NEGATIONS = List.of("no", "not", "off", "un", "releas");

  private final Set<String> words;

  LotStatus(String words) {
    this.words = Set.of(StringUtils.split(words));
  }

  static LotStatus of(Field lot) {
    LotStatus named = lot.get("status").or(OPEN, LotStatus::named);
    return named == OPEN && lot.get("held").or(false, LotStatus::isMarked) ? HELD : named;
  }

  /** A hold column may hold a yes, a tick or the hold's reason: anything but a no. */
  private static boolean isMarked(Field held) {
    String word = Spelling.normal(held.text());
    return !held.isNo()
        && !OPEN.words.contains(word)
        && !held.text().matches("(?i)-+|n/a|none|null");
  }

  private static LotStatus named(Field field) {
    String word = Spelling.normal(field.text());
    LotStatus status =
        Arrays.stream(values()).filter(known -> known.words.contains(word)).findAny().orElse(null);
    if (status == CLOSED) {
      field.ignore("a lot whose status is " + field.text() + " is left out");
    } else if (status == null
        && word.contains("hold")
        && NEGATIONS.stream().noneMatch(word::contains)) {
      return HELD;
    } else if (status == null) {
      field.warn(
          "the status %s is not known, so the lot is planned; write HOLD to leave it out"
              .formatted(field.text()));
    }
    return status == null ? OPEN : status;
  }
}
