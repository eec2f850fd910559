package org.salpa.wire;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.avro.JsonProperties;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.apache.avro.specific.SpecificData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.salpa.avro.LotEvent;

/**
 * Outside clients are written against {@code schemas/}. A release adds a copy of that folder to
 * {@code src/test/resources/released-schemas}.
 */
class PublishedSchemasTest {
  private static final Path CURRENT = Path.of("schemas");

  static List<Path> current() throws IOException {
    return schemasUnder(CURRENT);
  }

  static List<Path> released() throws IOException {
    return schemasUnder(Path.of("src/test/resources/released-schemas"));
  }

  @ParameterizedTest
  @MethodSource("released")
  void staysCompatibleBothWaysWithEveryRelease(Path released) throws IOException {
    assertThat(incompatibilities(parse(released), parse(CURRENT.resolve(released.getFileName()))))
        .isEmpty();
  }

  @ParameterizedTest
  @MethodSource("released")
  void theGeneratedClassesKeepTheConstructorsOfEveryRelease(Path released)
      throws IOException, ClassNotFoundException {
    Schema.Parser parser = new Schema.Parser();
    parser.parse(released.toFile());
    for (Schema type : parser.getTypes().values()) {
      if (type.getType() == Schema.Type.RECORD) {
        Class<?> generated = Class.forName(type.getFullName());
        assertThat(generated.getConstructors())
            .as(type.getName())
            .anyMatch(constructor -> constructor.getParameterCount() == type.getFields().size());
        assertThat(SpecificData.get().getSchema(generated).getFields())
            .map(Schema.Field::name)
            .startsWith(type.getFields().stream().map(Schema.Field::name).toArray(String[]::new));
      }
    }
  }

  @Test
  void onlyOptionalFieldsMayComeAndGo() {
    Schema ours = LotEvent.getClassSchema();

    assertThat(incompatibilities(ours, Schemas.with(ours, "{'name':'a','type':'int','default':0}")))
        .isEmpty();
    assertThat(incompatibilities(ours, Schemas.with(ours, "{'name':'a','type':'int'}")))
        .isNotEmpty();
    assertThat(incompatibilities(ours, Schemas.without(ours, "lotId"))).isNotEmpty();
  }

  @ParameterizedTest
  @MethodSource("current")
  void fieldsAreDocumentedAndHaveTheAgreedDefaults(Path file) throws IOException {
    Schema.Parser parser = new Schema.Parser();
    parser.parse(file.toFile());
    for (Schema type : parser.getTypes().values()) {
      if (type.getType() == Schema.Type.ENUM) {
        assertThat(type.getEnumDefault())
            .as("the default of %s", type.getName())
            .isEqualTo("UNKNOWN");
        continue;
      }
      for (Schema.Field field : type.getFields()) {
        String name = type.getName() + "." + field.name();
        assertThat(field.doc()).as("the doc of %s", name).isNotBlank();
        if (field.schema().isNullable()) {
          assertThat(field.defaultVal())
              .as("the default of %s", name)
              .isEqualTo(JsonProperties.NULL_VALUE);
        }
      }
    }
  }

  private static List<SchemaCompatibility.Incompatibility> incompatibilities(Schema a, Schema b) {
    return Stream.of(
            SchemaCompatibility.checkReaderWriterCompatibility(a, b),
            SchemaCompatibility.checkReaderWriterCompatibility(b, a))
        .flatMap(pair -> pair.getResult().getIncompatibilities().stream())
        .toList();
  }

  private static Schema parse(Path file) throws IOException {
    return new Schema.Parser().parse(file.toFile());
  }

  private static List<Path> schemasUnder(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(file -> file.toString().endsWith(".avsc")).sorted().toList();
    }
  }
}
