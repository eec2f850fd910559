/** Rows and cells, as CSV files and workbooks hold them. */
@NullMarked
package org.salpa.files.sheet;

import org.jspecify.annotations.NullMarked;
