package org.salpa.files.log;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.commons.io.input.BoundedInputStream;
import org.jspecify.annotations.Nullable;
import org.salpa.files.event.EventKind;
import org.salpa.files.event.EventReader;
import org.salpa.files.json.Field;
import org.salpa.files.json.Findings;
import org.salpa.files.tables.ShopTables;
import org.salpa.files.text.Encodings;
import org.salpa.files.text.FileErrors;
import org.salpa.files.text.FileForm;
import org.salpa.files.text.Lines;
import org.salpa.files.text.ReadOptions;
import org.salpa.floor.event.FloorEvent;
import org.salpa.model.DurationUnit;
import org.salpa.model.InvalidInputException;

/** Streams the events of a log in JSON Lines or CSV. A bad row does not stop the others. */
public final class EventLog implements Closeable {
  /** What one row of the log holds. */
  public sealed interface Entry {
    /** From 1. */
    long line();
  }

  /**
   * A row that holds an event.
   *
   * @param json in the topic's form, with times in epoch milliseconds unless their zone is left to
   *     the shop. All but a model have an {@code eventId} and a {@code time}. What each type needs
   *     beyond them is not yet checked.
   */
  public record Event(long line, EventKind kind, ObjectNode json) implements Entry {
    /**
     * Reads it as the service will, but for the shop's own unit and zone, and throws if it is bad.
     */
    public FloorEvent checked() {
      Findings findings = new Findings();
      Optional<FloorEvent> event =
          new EventReader(DurationUnit.MINUTES, ZoneOffset.UTC)
              .read(kind, Field.root(json, findings), 0, 0);
      findings.requireNoErrors("; ");
      return event.orElseThrow();
    }
  }

  public record BadRow(long line, String reason) implements Entry {}

  private final BoundedInputStream bytes;
  private final long size;
  private final LogRows rows;
  private final EventForm form;
  private long skipped;

  private EventLog(BoundedInputStream bytes, long size, LogRows rows, EventForm form) {
    this.bytes = bytes;
    this.size = size;
    this.rows = rows;
    this.form = form;
  }

  /** Whether the path holds events rather than a shop. */
  public static boolean isEventLog(Path path, ReadOptions options) {
    String extension = FileForm.extension(path);
    if (!Files.isRegularFile(path)
        || ShopTables.isOneTable(path)
        || Set.of("xlsx", "xlsm", "xls", "ods", "yaml", "yml").contains(extension)) {
      return false;
    }
    if (Set.of("csv", "tsv", "jsonl", "ndjson", "log").contains(extension)) {
      return true;
    }
    try (Lines lines =
        new Lines(
            Files.newInputStream(path), Encodings.of(path, options.encoding(), guess -> {}))) {
      return LogRows.startsWithEvent(lines) || (extension.equals("txt") && !LogRows.isJson(lines));
    } catch (IOException e) {
      throw FileErrors.unreadable(path, e);
    }
  }

  /** Opens a log, and refuses one whose header or dates would spoil every row. */
  public static EventLog open(
      Path path, EventMapping mapping, ReadOptions options, Consumer<String> warnings) {

    try {
      if (Files.exists(path) && !Files.isRegularFile(path)) {
        throw new InvalidInputException(
            "an event log must be a file, as it is read more than once");
      }
      Charset encoding =
          Encodings.of(path, options.encoding(), guess -> warnings.accept(path + ": " + guess));
      EventForm form;
      try (Lines lines = new Lines(Files.newInputStream(path), encoding)) {
        form = new EventForm(LogRows.open(lines, mapping, warnings), mapping, options);
      }
      long size = Files.size(path);
      BoundedInputStream bytes =
          BoundedInputStream.builder().setInputStream(Files.newInputStream(path)).get();
      return new EventLog(
          bytes, size, LogRows.open(new Lines(bytes, encoding), mapping, repeated -> {}), form);
    } catch (IOException e) {
      throw FileErrors.unreadable(path, e);
    } catch (InvalidInputException e) {
      throw new InvalidInputException(path + ": " + e.getMessage());
    }
  }

  /** The next row, in the file's order; null at the end. */
  public @Nullable Entry next() throws IOException {
    for (LogRows.Raw row = rows.next(); row != null; row = rows.next()) {
      Entry entry = form.entry(row, field -> null);
      if (entry != null) {
        return entry;
      }
      skipped++;
    }
    return null;
  }

  /** The share of the file that has been read, from 0 to 1. */
  public double progress() {
    return Math.min(1, (double) bytes.getCount() / (double) Math.max(1, size));
  }

  /** How many rows so far the mapping said to skip. */
  public long skipped() {
    return skipped;
  }

  @Override
  public void close() throws IOException {
    bytes.close();
  }
}
