/** Reads event logs: their formats, their mapping and their rows' meaning. */
@NullMarked
package org.salpa.files.log;

import org.jspecify.annotations.NullMarked;
