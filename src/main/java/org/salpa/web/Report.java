package org.salpa.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Base64;
import java.util.List;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.salpa.avro.SearchFront;
import org.salpa.files.json.Json;
import org.salpa.files.shop.ShopFile;
import org.salpa.model.Preference;
import org.salpa.model.plan.Objectives;
import org.salpa.model.plan.Plan;
import org.salpa.model.problem.Problem;
import org.salpa.model.shop.Policy;
import org.salpa.replan.Publication;
import org.salpa.solver.Front;
import org.salpa.wire.records.PlanRecords;

/**
 * A solved shop file as one page that needs no server: the dashboard, with all its files inside.
 */
public final class Report {
  private static final String ENTRY = "report.js";
  private static final Pattern IMPORT = Pattern.compile("from \"\\./([a-z-]+\\.js)\"");
  private static final Pattern SERVED_FILES =
      Pattern.compile("(?s)<!-- files -->.*<!-- /files -->");

  /** Only what the page itself holds may run, and it may reach nothing. */
  private static final String FILES =
      """
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src data: 'nonce-%1$s'; style-src data:; img-src data:; base-uri 'none'">
      <link rel="icon" href="%2$s">
      <link rel="stylesheet" href="%3$s">
      <script type="application/json" id="report-data">%4$s</script>
      <script type="importmap" nonce="%1$s">%5$s</script>
      <script defer src="%6$s"></script>
      <script type="module" nonce="%1$s">import "%7$s";</script>
      """;

  private Report() {}

  public static String html(ShopFile file, Front front, Preference prefer) throws IOException {
    ObjectNode importMap = Json.object();
    addModule(ENTRY, importMap.putObject("imports"));
    String files =
        FILES.formatted(
            UUID.randomUUID(),
            dataUrl("icon.svg", text("icon.svg")),
            dataUrl(
                "style.css",
                text("theme.css") + text("layout.css") + text("parts.css") + text("gantt.css")),
            // With no "<" in it, no id can end the script element.
            data(file, front, prefer).replace("<", "\\u003c"),
            importMap,
            dataUrl(Assets.CHART_LIBRARY, text(Assets.CHART_LIBRARY)),
            ENTRY);
    return SERVED_FILES.matcher(text("index.html")).replaceFirst(Matcher.quoteReplacement(files));
  }

  private static String data(ShopFile file, Front front, Preference prefer) throws IOException {
    Plan plan = front.choose(prefer);
    // Dispatch lists end at the horizon, but a report shows the whole plan.
    Policy whole = file.shop().policy().withFreeze(0).withHorizon(plan.objectives().makespan() + 1);
    Problem problem = Problem.of(file.shop().with(whole), file.origin(), file.lots());
    List<Objectives> points = front.members().stream().map(Front.Member::objectives).toList();
    PlanRecords records =
        PlanRecords.of(Publication.of(problem, prefer, plan, points), file.origin());

    SearchFront searched =
        PlanRecords.front(problem, points, front.indexOfChoice(prefer), front.evaluations());
    ByteArrayOutputStream json = new ByteArrayOutputStream();
    WebJson.write(
        out -> {
          PlanExcerpt.whole(records).write(out);
          out.writeObjectField("front", searched);
          out.writeBooleanField("undated", !file.dated());
        },
        json);
    return json.toString(UTF_8);
  }

  /** A data URL has no folder, so its imports become bare names that the import map resolves. */
  private static void addModule(String name, ObjectNode imports) throws IOException {
    if (imports.has(name)) {
      return;
    }
    String source = text(name);
    imports.put(name, dataUrl(name, IMPORT.matcher(source).replaceAll("from \"$1\"")));
    for (Matcher found = IMPORT.matcher(source); found.find(); ) {
      addModule(found.group(1), imports);
    }
  }

  private static String text(String name) throws IOException {
    return new String(Assets.read(name), UTF_8);
  }

  private static String dataUrl(String name, String content) {
    return "data:"
        + Assets.typeOf(name)
        + ";base64,"
        + Base64.getEncoder().encodeToString(content.getBytes(UTF_8));
  }
}
