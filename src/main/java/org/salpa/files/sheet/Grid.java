package org.salpa.files.sheet;

import java.util.List;

/**
 * A table as it was found.
 *
 * @param source its file, and its sheet if it has one
 * @param pointIsUsual whether the file's form suggests a decimal point
 */
public record Grid(String source, Header header, List<Row> rows, boolean pointIsUsual) {}
