/** Reads and writes events as JSON. */
@NullMarked
package org.salpa.files.event;

import org.jspecify.annotations.NullMarked;
