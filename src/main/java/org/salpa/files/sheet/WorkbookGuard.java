package org.salpa.files.sheet;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.input.ProxyInputStream;
import org.jspecify.annotations.Nullable;
import org.salpa.model.InvalidInputException;

/**
 * Walks through a workbook in constant memory before it is read, since the reader holds a whole
 * row, and every shared string and style, at once. A small file can unpack to gigabytes.
 */
public final class WorkbookGuard {
  private static final long MOST_FILE_BYTES = 30_000_000;
  private static final long MOST_UNPACKED_BYTES = 100_000_000;
  private static final int MOST_IN_ONE_PIECE = 2_000_000;
  private static final int MOST_OUTSIDE_ROWS = 1_500_000;

  private static final int MOST_COLUMNS = 16_384;
  private static final long MOST_COLUMNS_SPANNED = 100_000_000;
  private static final int LONGEST_CELL = 32_767;
  private static final int DEEPEST = 100;

  private final XMLInputFactory xml = safeXml();
  private long unpacked;
  private long sinceLastElement;
  private long outsideRows;
  private long characters;
  private long spanned;
  private long values;
  private boolean hasStyles;

  private WorkbookGuard() {}

  static XMLInputFactory safeXml() {
    XMLInputFactory xml = XMLInputFactory.newFactory();
    xml.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    xml.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    return xml;
  }

  /** Returns whether the workbook has styles, which one that a program wrote may lack. */
  public static boolean inspect(Path path) throws IOException {
    TableBudget.require(Files.size(path), MOST_FILE_BYTES, "bytes in a workbook");
    try (ZipFile zip = ZipFile.builder().setPath(path).get()) {
      List<ZipArchiveEntry> parts = Collections.list(zip.getEntries());
      requireUnpackable(parts.stream().mapToLong(ZipArchiveEntry::getSize).sum());
      WorkbookGuard guard = new WorkbookGuard();
      for (ZipArchiveEntry part : parts) {
        try (CheckedInputStream in =
            new CheckedInputStream(guard.counting(zip.getInputStream(part)), new CRC32())) {
          guard.inspect(in);
          if (in.getChecksum().getValue() != part.getCrc()) {
            throw new IOException(part.getName() + " fails its checksum");
          }
        }
      }
      return guard.hasStyles;
    }
  }

  private static void requireUnpackable(long bytes) {
    TableBudget.require(bytes, MOST_UNPACKED_BYTES, "bytes in a workbook once unpacked");
  }

  /** The sizes that an archive declares may be false. */
  private InputStream counting(InputStream part) {
    return new ProxyInputStream(part) {
      @Override
      protected void afterRead(int count) {
        unpacked += Math.max(0, count);
        sinceLastElement += Math.max(0, count);
        requireUnpackable(unpacked);
        TableBudget.require(sinceLastElement, MOST_IN_ONE_PIECE, "bytes in one value");
      }
    };
  }

  private void inspect(InputStream part) throws IOException {
    sinceLastElement = 0;
    try {
      walk(xml.createXMLStreamReader(part));
    } catch (XMLStreamException notXml) {
      // A picture, or damage that the reader will meet at the same point if it needs this part.
      sinceLastElement = Long.MIN_VALUE;
    }
    part.transferTo(OutputStream.nullOutputStream());
  }

  private void walk(XMLStreamReader in) throws XMLStreamException {
    int depth = 0;
    boolean inRow = false;
    long width = 0;
    long valueLength = 0;
    while (in.hasNext()) {
      int event = in.next();
      if (event == XMLStreamConstants.START_ELEMENT) {
        sinceLastElement = 0;
        valueLength = 0;
        TableBudget.require(++depth, DEEPEST, "levels of nesting");
        hasStyles |= in.getLocalName().equals("styleSheet");
        inRow |= in.getLocalName().equals("row");
        if (in.getLocalName().equals("c")) {
          width = Math.max(inRow ? width + 1 : 0, column(in.getAttributeValue(null, "r")));
          TableBudget.require(width, MOST_COLUMNS, "columns");
          if ("d".equals(in.getAttributeValue(null, "t"))) {
            throw new InvalidInputException(
                "stores its dates as Strict Open XML does; save it as an ordinary .xlsx workbook");
          }
        } else if (inRow && (in.getLocalName().equals("v") || in.getLocalName().equals("is"))) {
          TableBudget.require(++values, TableBudget.MOST_CELLS, "cells");
        }
        TableBudget.require(inRow ? 0 : ++outsideRows, MOST_OUTSIDE_ROWS, "strings and styles");
      } else if (event == XMLStreamConstants.END_ELEMENT) {
        depth--;
        if (in.getLocalName().equals("row")) {
          spanned += width;
          TableBudget.require(spanned, MOST_COLUMNS_SPANNED, "cells, counting empty ones");
          inRow = false;
          width = 0;
        }
      } else if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
        valueLength += inRow ? in.getTextLength() : 0;
        TableBudget.require(valueLength, LONGEST_CELL, "characters in one value");
        characters += in.getTextLength();
        TableBudget.require(characters, TableBudget.MOST_CHARACTERS, "characters");
      }
    }
  }

  /** The column of a reference such as AB12, from 1. */
  private static long column(@Nullable String reference) {
    long column = 0;
    for (int i = 0; reference != null && i < reference.length() && column <= MOST_COLUMNS; i++) {
      char letter = Character.toUpperCase(reference.charAt(i));
      column = Character.isLetter(letter) ? column * 26 + letter - 'A' + 1 : column;
    }
    return column;
  }
}
