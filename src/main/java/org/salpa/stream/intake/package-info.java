/** Decodes each input far enough to know its shop. */
@NullMarked
package org.salpa.stream.intake;

import org.jspecify.annotations.NullMarked;
