package org.salpa.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.salpa.Manual.code;
import static org.salpa.Manual.findAll;
import static org.salpa.Manual.rows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.salpa.Manual;
import org.salpa.floor.warning.Warning;
import org.salpa.replan.Cause;

class ManualTest {
  private static final String OPTION = "(?<![\\w-])(--[a-z-]+)";

  @Test
  void theReferenceListsExactlyTheCommandsAndTheirOptions() throws IOException {
    Map<String, String> groups = new HashMap<>();
    rows("commands.md", "| group |").forEach(row -> groups.put(row.get(0), row.get(1)));
    Map<String, Set<String>> documented = new TreeMap<>();
    for (List<String> row : rows("commands.md", "| command |")) {
      String options = row.get(2);
      for (Map.Entry<String, String> group : groups.entrySet()) {
        options = options.replace(group.getKey(), group.getValue());
      }
      documented.put(code(row.get(0)).get(0), new TreeSet<>(findAll(OPTION, options)));
    }

    assertThat(documented).isEqualTo(optionsByCommand());
  }

  @Test
  void everyExampleUsesOptionsThatItsCommandHas() throws IOException {
    Map<String, Set<String>> known = optionsByCommand();
    List<String> examples = new ArrayList<>();
    for (Path page : Manual.pages()) {
      examples.addAll(
          findAll("/salpa ([a-z][^`#\\n]*)", Files.readString(page).replace("\\\n", "")));
    }

    assertThat(examples)
        .hasSizeGreaterThan(20)
        .allSatisfy(
            example ->
                assertThat(known.get(example.split(" ", 2)[0]))
                    .containsAll(findAll(OPTION, example)));
  }

  @ParameterizedTest
  @MethodSource("org.salpa.Manual#pages")
  void everyLinkLeadsSomewhere(Path page) throws IOException {
    for (String link : findAll("]\\((?!http)([^)]+)\\)", Files.readString(page))) {
      String[] parts = link.split("#", 2);
      Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
      assertThat(target).exists();
      if (parts.length > 1) {
        assertThat(anchors(target)).as(link).contains(parts[1]);
      }
    }
  }

  @Test
  void theTablesOfKindsAreComplete() throws IOException {
    assertThat(firstColumn("replanning.md", "| cause | trigger")).isEqualTo(names(Cause.values()));
    assertThat(firstColumn("floor.md", "| kind |"))
        .containsExactlyInAnyOrderElementsOf(names(Warning.Kind.values()));
  }

  private static Map<String, Set<String>> optionsByCommand() {
    Map<String, Set<String>> options = new TreeMap<>();
    for (String command : findAll("(?m)^  ([a-z][a-z-]+)  ", CommandRun.of("--help").out())) {
      Set<String> own =
          new TreeSet<>(findAll("(?m)^ {6}(--[a-z-]+)", CommandRun.of(command, "--help").out()));
      options.put(command, own);
    }
    return options;
  }

  private static List<String> anchors(Path page) throws IOException {
    return findAll("(?m)^#+ (.*)", Files.readString(page)).stream()
        .map(title -> title.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").replace(' ', '-'))
        .toList();
  }

  private static List<String> firstColumn(String page, String header) throws IOException {
    return rows(page, header).stream().flatMap(row -> code(row.get(0)).stream()).toList();
  }

  private static List<String> names(Enum<?>[] values) {
    return Stream.of(values).map(Enum::name).toList();
  }
}
