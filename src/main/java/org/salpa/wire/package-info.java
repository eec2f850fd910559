/** The topics, and the encoding of their records. */
@NullMarked
package org.salpa.wire;

import org.jspecify.annotations.NullMarked;
