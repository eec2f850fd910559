package org.salpa.files.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.salpa.model.InvalidInputException;
import org.salpa.model.Limits;

/** The one JSON mapper, with Salpa's limits. */
public final class Json {
  public static final ObjectMapper MAPPER =
      JsonMapper.builder(
              JsonFactory.builder()
                  .streamReadConstraints(
                      StreamReadConstraints.builder()
                          .maxNestingDepth(Limits.JSON_DEPTH.most())
                          .build())
                  .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
                  .build())
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .enable(DeserializationFeature.FAIL_ON_READING_DUP_TREE_KEY)
          .build();

  private interface Parsing {
    JsonNode tree() throws IOException;
  }

  private Json() {}

  public static ObjectNode object() {
    return MAPPER.createObjectNode();
  }

  /** Parses a JSON object, in UTF-8, UTF-16 or UTF-32. */
  public static ObjectNode parse(byte[] bytes) {
    return parse(() -> MAPPER.readTree(bytes));
  }

  public static ObjectNode parse(String text) {
    return parse(() -> MAPPER.readTree(text));
  }

  private static ObjectNode parse(Parsing parsing) {
    JsonNode tree;
    try {
      tree = parsing.tree();
    } catch (StreamConstraintsException e) {
      throw new InvalidInputException(
          "the JSON is past a limit: " + e.getOriginalMessage().replaceAll(", from `.*`", ""));
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation();
      String where =
          at == null ? "" : " at line %d, column %d".formatted(at.getLineNr(), at.getColumnNr());
      throw new InvalidInputException(
          "not valid JSON"
              + where
              + ": "
              + Findings.shortened(e.getOriginalMessage())
                  .replaceAll(
                      "(?s) ?\\((start marker|for \\w+ starting) at.*|: enable `.*| for `ObjectNode`.*| \\(not recognized as one since.*",
                      ""));
    } catch (IOException e) {
      throw new InvalidInputException("not valid JSON: " + e.getMessage());
    }
    if (tree instanceof ObjectNode object) {
      return object;
    }
    throw new InvalidInputException(
        tree.isMissingNode()
            ? "the content is empty"
            : "expected a JSON object, but found " + Field.quote(tree));
  }

  public static byte[] bytes(JsonNode tree) {
    try {
      return MAPPER.writeValueAsBytes(tree);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A number that prints without a fraction where it has none. */
  public static JsonNode number(double value) {
    return value == Math.rint(value) && Math.abs(value) < 1e15
        ? LongNode.valueOf((long) value)
        : DoubleNode.valueOf(value);
  }
}
