package org.salpa.files.tables;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.salpa.files.json.Json;
import org.salpa.files.sheet.Cell;
import org.salpa.model.Limits;

/** Sorts the times in a step's rows into those for the lot, for each piece and for each machine. */
final class StepTimes {
  static final String COLUMNS =
      "duration machine durationByMachine durationPerPiece baseQuantity setupTime interval intervalPerPiece";

  private static final Pattern MACHINE_TIME =
      Pattern.compile("\\s*([^=;]+?)\\s*[=:]\\s*([^=:;]+?(?::\\d\\d){0,2})\\s*");

  private final CellPlaces.Part step;
  private final CellPlaces places;

  StepTimes(CellPlaces.Part step, CellPlaces places) {
    this.step = step;
    this.places = places;
  }

  /** A row's setup time is taken once by every lot, so it becomes a part of the step's time. */
  void add(Line line) {
    JsonNode setup = setup(line);
    for (String column : new String[] {"durationPerPiece", "intervalPerPiece"}) {
      if (!line.text(column).isEmpty()) {
        agree(column, perPiece(line.value(column), line), line, column);
      }
    }
    if (!line.text("interval").isEmpty() || step.node().has("intervalPerPiece")) {
      agree("interval", forLot("interval", setup, line), line, "interval");
    }
    String byMachine = line.text("durationByMachine");
    if (!line.text("machine").isEmpty()) {
      addTime(line.text("machine"), forLot("duration", setup, line), line, "machine");
    } else if (byMachine.isEmpty() || !line.text("duration").isEmpty()) {
      agree("duration", forLot("duration", setup, line), line, "duration");
    }
    for (String pair : StringUtils.split(byMachine, ';')) {
      addPair(pair, setup, line);
    }
  }

  private static JsonNode setup(Line line) {
    if (line.text("setupTime").isEmpty()) {
      return MissingNode.getInstance();
    }
    JsonNode setup = line.value("setupTime");
    if (!setup.isNumber() || setup.doubleValue() < 0) {
      line.error("setupTime", "expected a time that is not negative, but found " + setup);
    }
    line.converted("setupTime as a part of its step's duration");
    return setup;
  }

  private JsonNode forLot(String column, JsonNode setup, Line line) {
    return line.text(column).isEmpty() ? setup : forLot(line.amount(column), column, setup, line);
  }

  /** What is left for the lot, once a time for each piece has gone to its own member. */
  private JsonNode forLot(CellValues.Amount time, String column, JsonNode setup, Line line) {
    JsonNode node = time.node();
    if (time.isPerPiece() || !line.text("baseQuantity").isEmpty()) {
      String member = column.replace("ByMachine", "") + "PerPiece";
      agree(member, perPiece(node, line), line, column);

      return setup.isMissingNode() ? Json.number(0) : setup;
    }
    return node.isNumber() && node.doubleValue() >= 0
        ? Json.number(node.doubleValue() + setup.doubleValue())
        : node;
  }

  private static JsonNode perPiece(JsonNode time, Line line) {
    if (line.text("baseQuantity").isEmpty() || !time.isNumber()) {
      return time;
    }
    JsonNode base = line.value("baseQuantity");
    if (!(base.doubleValue() >= 1e-3)) {
      line.error("baseQuantity", "expected the pieces that the time is for, but found " + base);
      return time;
    }
    line.converted("durations as times for each baseQuantity of pieces");
    return Json.number(time.doubleValue() / base.doubleValue());
  }

  private void addPair(String pair, JsonNode setup, Line line) {
    String column = "durationByMachine";
    Matcher time = MACHINE_TIME.matcher(pair.length() > Limits.ID_LENGTH.most() * 2 ? "" : pair);
    if (time.matches()) {
      addTime(
          time.group(1),
          forLot(line.amount(column, Cell.of(time.group(2))), column, setup, line),
          line,
          column);
    } else {
      line.error(
          column,
          "expected machines and times such as M1=3; M2=4.5, but found \"" + pair.strip() + "\"");
    }
  }

  private void addTime(String machine, JsonNode time, Line line, String column) {
    ObjectNode times = step.node().withObjectProperty("durationByMachine");
    if (times.replace(machine, time) != null) {
      line.error(column, "machine " + machine + " is given twice for this step");
    }
    boolean timeIsSound = time.isNumber() && time.doubleValue() > 0;
    places.put(
        step.path() + ".durationByMachine." + machine,
        line,
        column.equals("machine") && !timeIsSound ? "duration" : column);
  }

  private void agree(String member, JsonNode value, Line line, String column) {
    if (!value.isMissingNode()) {
      places.agree(step, member, value, line, column);
    }
  }
}
