package org.salpa.files.sheet;

import java.util.List;

/**
 * A table as it was found.
 *
 * @param source its file, and its sheet if it has one
 * @param above the titles and notes above the header
 * @param pointIsUsual whether the file's form suggests a decimal point
 */
public record Grid(
    String source, List<Row> above, Header header, List<Row> rows, boolean pointIsUsual) {}
