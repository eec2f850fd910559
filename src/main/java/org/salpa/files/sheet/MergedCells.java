package org.salpa.files.sheet;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.lang3.StringUtils;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.dhatim.fastexcel.reader.Sheet;

/**
 * The merged cells of a sheet, which the workbook library does not report. A workbook stores their
 * value in the first cell alone, and shows it in all.
 */
public final class MergedCells {
  private final List<CellRangeAddress> ranges = new ArrayList<>();
  private long filled;

  public MergedCells(Path workbook, Sheet sheet) throws IOException {
    try (ZipFile zip = ZipFile.builder().setPath(workbook).get()) {
      Map<String, String> targets = new HashMap<>();
      forEach(
          zip,
          "workbook.xml.rels",
          "Relationship",
          link ->
              targets.put(
                  link.getAttributeValue(null, "Id"), link.getAttributeValue(null, "Target")));
      forEach(
          zip,
          StringUtils.stripStart(targets.getOrDefault(sheet.getId(), "?"), "./"),
          "mergeCell",
          merge -> ranges.add(CellRangeAddress.valueOf(merge.getAttributeValue(null, "ref"))));
    }
  }

  /** The rows, with the value of each merged cell in every row that it covers. */
  public List<Row> fillDown(List<Row> rows) {
    return fill(rows, false);
  }

  /** The same for columns. It is not for a title, which would become a second column. */
  public List<Row> fillAcross(List<Row> rows) {
    return fill(rows, true);
  }

  public boolean filledAny() {
    return filled > 0;
  }

  private List<Row> fill(List<Row> rows, boolean across) {
    if (ranges.isEmpty()) {
      return rows;
    }
    NavigableMap<Long, List<Cell>> byNumber = new TreeMap<>();
    rows.forEach(row -> byNumber.put(row.number() - 1, new ArrayList<>(row.cells())));
    for (CellRangeAddress range : ranges) {
      List<Cell> top = byNumber.getOrDefault((long) range.getFirstRow(), List.of());
      int first = range.getFirstColumn();
      int last = across ? range.getLastColumn() : first;
      if (first < top.size() && !top.get(first).isEmpty()) {
        byNumber
            .subMap((long) range.getFirstRow(), across, (long) range.getLastRow(), true)
            .values()
            .forEach(cells -> put(top.get(first), cells, across ? first + 1 : first, last));
      }
    }
    return byNumber.entrySet().stream()
        .map(row -> new Row(row.getKey() + 1, row.getValue(), null))
        .toList();
  }

  private void put(Cell value, List<Cell> cells, int first, int last) {
    int missing = Math.max(0, last + 1 - cells.size());
    filled += Math.max(missing, last + 1 - first);
    TableBudget.require(filled, TableBudget.MOST_CELLS, "merged cells");
    cells.addAll(Collections.nCopies(missing, Cell.EMPTY));
    Collections.fill(cells.subList(first, last + 1), value);
  }

  private static void forEach(
      ZipFile zip, String partEnding, String element, Consumer<XMLStreamReader> action)
      throws IOException {
    XMLInputFactory xml = WorkbookGuard.safeXml();
    for (ZipArchiveEntry part : Collections.list(zip.getEntries())) {
      if (("/" + part.getName()).endsWith("/" + partEnding)) {
        try (InputStream in = zip.getInputStream(part)) {
          for (XMLStreamReader reader = xml.createXMLStreamReader(in); reader.hasNext(); ) {
            if (reader.next() == XMLStreamConstants.START_ELEMENT
                && reader.getLocalName().equals(element)) {
              action.accept(reader);
            }
          }
        } catch (XMLStreamException e) {
          throw new IOException(e);
        }
      }
    }
  }
}
