package org.salpa.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.salpa.files.json.Json;
import org.salpa.model.problem.Operation;
import org.salpa.wire.records.PlanRecords;

class PlanViewsTest {
  private final PlanRecords plan = TwoSpeedShop.plan();

  @Test
  void aPlanThatFitsIsDrawnWhole() throws IOException {
    JsonNode view = view(6);
    assertThat(view.has("shownUntil")).isFalse();
    assertThat(view.path("lists").findValues("lotId")).hasSize(6);
  }

  @Test
  void ofALargerPlanTheEarliestOperationsAreDrawnAndItSaysSo() throws IOException {
    JsonNode view = view(5);
    long until = view.path("shownUntil").asLong();
    assertThat(view.path("lists").findValuesAsText("lotId"))
        .hasSizeBetween(1, 5)
        .containsExactlyInAnyOrderElementsOf(
            plan.operations().stream()
                .filter(operation -> operation.start() < until)
                .map(Operation::lotId)
                .toList());
  }

  private JsonNode view(int mostOperations) throws IOException {
    ByteArrayOutputStream json = new ByteArrayOutputStream();
    WebJson.write(PlanViews.nested(plan, mostOperations), json);
    return Json.parse(json.toByteArray());
  }
}
