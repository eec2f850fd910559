package org.salpa.files.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.DayOfWeek;
import java.time.Month;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CalendarNamesTest {
  private static String listed(IntStream numbers) {
    return numbers.sorted().mapToObj(String::valueOf).collect(Collectors.joining(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Mon-Fri               | 1 2 3 4 5
      monday to Wednesday   | 1 2 3
      Sat, Sun              | 6 7
      Tues & Thurs          | 2 4
      Fri – Mon             | 1 5 6 7
      Mo.-Mi.; Sa und So    | 1 2 3 6 7
      Dienstag bis Do       | 2 3 4
      week days             | 1 2 3 4 5
      weekdays, Sat         | 1 2 3 4 5 6
      周一至周三、星期日    | 1 2 3 7
      1-3                   | 1 2 3
      """)
  void readsDays(String text, String days) {
    assertThat(listed(CalendarNames.DAYS.parse(text).stream().mapToInt(DayOfWeek::getValue)))
        .isEqualTo(days);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      6-9           | 6 7 8 9
      06;07         | 6 7
      Nov-Feb       | 1 2 11 12
      June, Sept    | 6 9
      März bis Mai  | 3 4 5
      Okt/Dez       | 10 12
      7月至8月      | 7 8
      6-8月         | 6 7 8
      """)
  void readsMonths(String text, String months) {
    assertThat(listed(CalendarNames.MONTHS.parse(text).stream().mapToInt(Month::getValue)))
        .isEqualTo(months);
  }

  @ParameterizedTest
  @ValueSource(strings = {"T", "Mon-", "Mon-Wed-Fri", "8", "holidays", ","})
  void refusesWhatNamesNoDay(String text) {
    assertThatThrownBy(() -> CalendarNames.DAYS.parse(text)).hasMessageContaining(text);
  }
}
