/** The {@code salpa} command. */
@NullMarked
package org.salpa.cli;

import org.jspecify.annotations.NullMarked;
