package org.salpa.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.apache.avro.Schema;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.salpa.avro.LotEvent;
import org.salpa.avro.ShopStatus;
import org.salpa.wire.OutputEncoder.Registration;
import org.salpa.wire.registry.Frame;
import org.salpa.wire.registry.RegistryClient;
import org.salpa.wire.registry.RegistryException;
import org.salpa.wire.registry.SchemaCache;

/** What Salpa needs of any registry. Each test has subjects of its own. */
abstract class RegistryContract {
  private static final String OPTIONAL = "{'name':'crew','type':'string','default':'day'}";
  private static final String REQUIRED = "{'name':'crew','type':'string'}";
  private static final Schema STATUS = ShopStatus.getClassSchema();
  private static final ShopStatus A_STATUS =
      new ShopStatus(
          "线-1",
          7L,
          Instant.ofEpochMilli(1_000),
          Instant.ofEpochMilli(2_000),
          3,
          0,
          true,
          List.of("TV"));

  private final TopicNames names = new TopicNames(UUID.randomUUID() + ".");
  private final String statusSubject = names.subject(Topic.SHOP_STATUS);
  private final String lotSubject = names.subject(Topic.LOT_EVENTS);
  private RegistryClient registry;

  abstract String url();

  @BeforeEach
  void connect() {
    registry = new RegistryClient(url(), null, null);
  }

  @Test
  void findsARegisteredSchemaByTextSubjectAndId() throws IOException {
    int id = registry.register(statusSubject, STATUS);

    assertThat(registry.register(statusSubject, STATUS)).isEqualTo(id);
    assertThat(registry.lookUp(statusSubject, STATUS)).contains(id);
    assertThat(registry.latest(statusSubject)).contains(new RegistryClient.Registered(id, STATUS));
    assertThat(registry.schemaOf(new Frame("ids/" + id, 0))).contains(STATUS);
  }

  @Test
  void whatIsUnknownIsAbsentAndNoFailure() throws IOException {
    assertThat(registry.latest(statusSubject)).isEmpty();
    assertThat(registry.lookUp(statusSubject, STATUS)).isEmpty();
    assertThat(registry.schemaOf(new Frame("ids/987654", 0))).isEmpty();
    registry.register(statusSubject, STATUS);
    assertThat(registry.lookUp(statusSubject, Schemas.with(STATUS, OPTIONAL))).isEmpty();
  }

  @Test
  void registersEveryTopicsSchemaAndWritesWhatCanBeReadBack() throws IOException {
    byte[] value = start(Registration.AUTO_REGISTER).encode(Topic.SHOP_STATUS, A_STATUS);

    assertThat(new OutputDecoder(registry).decode(Topic.SHOP_STATUS, value, new RecordHeaders()))
        .isEqualTo(A_STATUS);
    for (Topic topic : Topic.values()) {
      assertThat(registry.latest(names.subject(topic)).map(RegistryClient.Registered::schema))
          .isEqualTo(topic.schema());
    }
  }

  @Test
  void withoutAutoRegistrationAMissingSubjectIsNamedAndNothingIsRegistered() throws IOException {
    assertThatThrownBy(() -> start(Registration.LOOK_UP))
        .isInstanceOf(RegistryException.class)
        .hasMessageContainingAll(names.subject(Topic.SCHEDULES), "schemas/Schedule.avsc");
    assertThat(registry.latest(lotSubject)).isEmpty();
  }

  @Test
  void withoutAutoRegistrationItWritesItsOwnVersionThoughANewerOneExists() throws IOException {
    byte[] before = start(Registration.AUTO_REGISTER).encode(Topic.SHOP_STATUS, A_STATUS);
    registry.register(statusSubject, Schemas.with(STATUS, OPTIONAL));

    assertThat(start(Registration.LOOK_UP).encode(Topic.SHOP_STATUS, A_STATUS)).isEqualTo(before);
  }

  @Test
  void useLatestVersionWritesInTheLatestSchema() throws IOException {
    start(Registration.AUTO_REGISTER);
    Schema newer = Schemas.with(STATUS, OPTIONAL);
    int id = registry.register(statusSubject, newer);

    byte[] value = start(Registration.USE_LATEST_VERSION).encode(Topic.SHOP_STATUS, A_STATUS);

    Frame frame = Frame.of(value, new RecordHeaders()).orElseThrow();
    assertThat(frame.schemaPath()).isEqualTo("ids/" + id);
    assertThat(AvroJson.read(value, frame, newer).path("crew").asText()).isEqualTo("day");
    assertThat(new OutputDecoder(registry).decode(Topic.SHOP_STATUS, value, new RecordHeaders()))
        .isEqualTo(A_STATUS);
  }

  @Test
  void useLatestVersionRefusesASchemaThatItCannotFill() throws IOException {
    start(Registration.AUTO_REGISTER);
    registry.register(statusSubject, Schemas.with(STATUS, OPTIONAL));
    registry.register(statusSubject, Schemas.with(STATUS, REQUIRED));

    assertThatThrownBy(() -> start(Registration.USE_LATEST_VERSION))
        .hasMessageContaining(statusSubject);
  }

  @Test
  void leavesAProducersNewerInputSchemaAsTheLatest() throws IOException {
    int id = registry.register(lotSubject, Schemas.with(LotEvent.getClassSchema(), OPTIONAL));

    start(Registration.AUTO_REGISTER);

    assertThat(registry.latest(lotSubject).orElseThrow().id()).isEqualTo(id);
  }

  @Test
  void extendsAnOlderInputSchema() throws IOException {
    registry.register(lotSubject, Schemas.without(LotEvent.getClassSchema(), "weight"));

    start(Registration.AUTO_REGISTER);

    assertThat(registry.latest(lotSubject).orElseThrow().schema())
        .isEqualTo(LotEvent.getClassSchema());
  }

  private OutputEncoder start(Registration registration) throws RegistryException {
    try (SchemaCache cache = new SchemaCache(registry)) {
      return new OutputEncoder(registry, names, registration, cache);
    }
  }
}
