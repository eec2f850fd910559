package org.salpa.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.salpa.model.InvalidInputException;
import org.salpa.model.Preference;
import org.salpa.model.check.PlanChecker;
import org.salpa.model.plan.Plan;
import org.salpa.model.problem.Problem;
import org.salpa.solver.SolveRequest;
import org.salpa.solver.Solver;
import org.salpa.solver.search.Budget;
import org.salpa.solver.search.SearchObserver;

/**
 * Whatever a file holds, it is planned or refused with a message. The build runs the seeds; {@code
 * JAZZER_FUZZ=1 mvn test -Dtest=ShopFuzzTest -Djazzer.hooks=true} searches for more.
 */
class ShopFuzzTest {
  private static final Path TEMPLATE = Path.of("src/main/resources/template");
  private static final List<String> FILES =
      List.of(
          "shop.json",
          "shop.yaml",
          "settings.csv",
          "stations.csv",
          "machines.csv",
          "routes.csv",
          "lots.csv",
          "steps.csv",
          "setups.csv",
          "downtime.csv",
          "tariff.csv",
          "calendars.csv",
          "holidays.csv");

  @TempDir static Path folder;

  @BeforeAll
  static void copyTemplate() throws IOException {
    for (String name : FILES) {
      Files.copy(TEMPLATE.resolve(name), folder.resolve(name));
    }
  }

  /** The first byte picks the file of the template that the other bytes replace. */
  static List<Arguments> seeds() throws IOException {
    List<Arguments> seeds = new ArrayList<>();
    for (int i = 0; i < FILES.size(); i++) {
      seeds.add(
          Arguments.of(
              (Object)
                  ((char) i + Files.readString(TEMPLATE.resolve(FILES.get(i)))).getBytes(UTF_8)));
    }
    return seeds;
  }

  @MethodSource("seeds")
  @FuzzTest(maxDuration = "90s")
  void plansOrRefuses(byte[] input) throws IOException {
    if (input == null || input.length == 0) {
      return;
    }
    String name = FILES.get(Math.floorMod(input[0], FILES.size()));
    Path file = Files.write(folder.resolve(name), Arrays.copyOfRange(input, 1, input.length));
    try {
      Problem problem = ShopFiles.read(name.endsWith(".csv") ? folder : file).problem();
      SolveRequest request =
          SolveRequest.of(problem, new Budget.Evaluations(1), Preference.BALANCED, 1, 1);
      Plan plan = Solver.solve(request, new SearchObserver() {}).choose(Preference.BALANCED);
      assertThat(PlanChecker.violations(problem, plan)).isEmpty();
    } catch (InvalidInputException refusal) {
      assertThat(refusal.getMessage()).isNotBlank();
    } finally {
      Files.copy(TEMPLATE.resolve(name), file, StandardCopyOption.REPLACE_EXISTING);
    }
  }
}
