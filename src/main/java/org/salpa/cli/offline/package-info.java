/** The commands that work on files alone. */
@NullMarked
package org.salpa.cli.offline;

import org.jspecify.annotations.NullMarked;
