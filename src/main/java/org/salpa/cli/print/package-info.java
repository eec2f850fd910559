/** Text for a terminal. */
@NullMarked
package org.salpa.cli.print;

import org.jspecify.annotations.NullMarked;
