package org.salpa.files.shop;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.salpa.files.json.Json;
import org.salpa.model.InvalidInputException;
import org.salpa.model.Limits;
import org.salpa.model.Spelling;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/**
 * Reads YAML into a JSON tree. Every scalar stays text, since YAML's own typing would turn the lot
 * 007 into 7, the station NO into false and the time 8:00 into 480.
 */
public final class YamlTree {
  /** Aliases let a small file stand for a vast tree. */
  private static final int MOST_VALUES = 1_000_000;

  private static final int MOST_CHARACTERS = 3_000_000;
  private static final int MOST_EXPANDED_CHARACTERS = 30_000_000;

  private final Map<String, Integer> lines = new HashMap<>();
  private int values;
  private long characters;

  private YamlTree() {}

  public static ShopTree read(String source, String text) {
    Node document = compose(text);
    YamlTree reader = new YamlTree();
    if (document != null && reader.convert(document, "", 0) instanceof ObjectNode root) {
      return new ShopTree(root, ShopTree.onLines(source, () -> reader.lines));
    }
    throw new InvalidInputException(
        document == null
            ? "the content is empty"
            : "expected a shop's fields, such as \"shopId: fab1\"");
  }

  private static @Nullable Node compose(String text) {
    if (text.length() > MOST_CHARACTERS) {
      throw new InvalidInputException(
          "is past the limit of "
              + MOST_CHARACTERS
              + " characters of YAML; use JSON for a shop this large");
    }
    LoaderOptions options = new LoaderOptions();
    options.setMaxAliasesForCollections(MOST_VALUES);
    try {
      return new Yaml(options).compose(new StringReader(text));
    } catch (MarkedYAMLException e) {
      throw new InvalidInputException(
          "not valid YAML at line %d, column %d: %s"
              .formatted(
                  e.getProblemMark().getLine() + 1,
                  e.getProblemMark().getColumn() + 1,
                  Spelling.brief(String.valueOf(e.getProblem()))));
    } catch (YAMLException | IllegalArgumentException e) {
      throw new InvalidInputException("not valid YAML: " + e.getMessage());
    }
  }

  private JsonNode convert(Node node, String path, int depth) {
    Limits.JSON_DEPTH.require(depth);
    if (++values > MOST_VALUES) {
      throw new InvalidInputException(
          "its aliases expand past the limit of " + MOST_VALUES + " values");
    }
    lines.putIfAbsent(path, line(node));
    if (node instanceof MappingNode mapping) {
      return object(mapping, path, depth);
    }
    if (node instanceof SequenceNode sequence) {
      ArrayNode list = Json.MAPPER.createArrayNode();
      sequence
          .getValue()
          .forEach(item -> list.add(convert(item, path + "[" + list.size() + "]", depth + 1)));
      return list;
    }
    return node.getTag().equals(Tag.NULL)
        ? NullNode.getInstance()
        : TextNode.valueOf(text((ScalarNode) node));
  }

  private ObjectNode object(MappingNode mapping, String path, int depth) {
    ObjectNode object = Json.object();
    List<JsonNode> merged = new ArrayList<>();
    for (NodeTuple member : mapping.getValue()) {
      if (!(member.getKeyNode() instanceof ScalarNode key)) {
        throw new InvalidInputException(
            "line " + line(member.getKeyNode()) + ": expected a field's name");
      }
      if (key.getTag().equals(Tag.MERGE)) {
        JsonNode shared = convert(member.getValueNode(), path, depth + 1);
        (shared.isArray() ? shared : List.of(shared)).forEach(merged::add);
      } else if (object.replace(
              key.getValue(),
              convert(member.getValueNode(), ShopTree.member(path, text(key)), depth + 1))
          != null) {
        throw new InvalidInputException(
            "line " + line(key) + ": " + Spelling.brief(key.getValue()) + " is given twice");
      }
    }
    merged.forEach(
        shared ->
            shared
                .properties()
                .forEach(member -> object.putIfAbsent(member.getKey(), member.getValue())));
    return object;
  }

  private String text(ScalarNode node) {
    characters += node.getValue().length();
    if (characters > MOST_EXPANDED_CHARACTERS) {
      throw new InvalidInputException(
          "its aliases expand past the limit of " + MOST_EXPANDED_CHARACTERS + " characters");
    }
    return node.getValue();
  }

  private static int line(Node node) {
    return node.getStartMark().getLine() + 1;
  }
}
