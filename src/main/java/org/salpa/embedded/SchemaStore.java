package org.salpa.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.salpa.files.json.Json;
import org.salpa.wire.OutputEncoder;

/** The development registry's schemas and subjects, kept in one file. */
final class SchemaStore {
  /** One version of a subject. */
  record Version(String subject, int version, int id, Schema schema) {
    /** Follows from the schema's text, so it is the same after a restart. */
    UUID guid() {
      return UUID.nameUUIDFromBytes(schema.toString().getBytes(UTF_8));
    }
  }

  private final Path file;
  private final List<Version> versions = new CopyOnWriteArrayList<>();

  SchemaStore(Path file) throws IOException {
    this.file = file;
    if (Files.exists(file)) {
      for (JsonNode row : Json.parse(Files.readAllBytes(file)).path("versions")) {
        versions.add(
            new Version(
                row.path("subject").asText(),
                row.path("version").asInt(),
                row.path("id").asInt(),
                new Schema.Parser().parse(row.path("schema").asText())));
      }
    }
  }

  /** Oldest first. */
  Stream<Version> all() {
    return versions.stream();
  }

  List<Version> of(String subject) {
    return all().filter(version -> version.subject.equals(subject)).toList();
  }

  Optional<Version> find(String subject, Schema schema) {
    return of(subject).stream()
        .filter(version -> version.schema.toString().equals(schema.toString()))
        .findAny();
  }

  /**
   * Empty if the schema cannot read the subject's latest version, as the usual BACKWARD rule asks.
   */
  synchronized Optional<Version> register(String subject, Schema schema) throws IOException {
    Optional<Version> known = find(subject, schema);
    List<Version> earlier = of(subject);
    if (known.isPresent()
        || (!earlier.isEmpty()
            && !OutputEncoder.canRead(schema, earlier.get(earlier.size() - 1).schema))) {
      return known;
    }
    int id =
        all()
            .filter(version -> version.schema.toString().equals(schema.toString()))
            .mapToInt(Version::id)
            .findAny()
            .orElse(all().mapToInt(Version::id).max().orElse(0) + 1);
    Version added = new Version(subject, earlier.size() + 1, id, schema);
    save(Stream.concat(all(), Stream.of(added)));
    versions.add(added);
    return Optional.of(added);
  }

  private void save(Stream<Version> all) throws IOException {
    ObjectNode root = Json.object().put("format", 1);
    ArrayNode rows = root.putArray("versions");
    all.forEach(
        version ->
            rows.addObject()
                .put("subject", version.subject)
                .put("version", version.version)
                .put("id", version.id)
                .put("schema", version.schema.toString()));
    Path next = Files.write(file.resolveSibling(file.getFileName() + ".next"), Json.bytes(root));
    Files.move(next, file, StandardCopyOption.ATOMIC_MOVE);
  }
}
