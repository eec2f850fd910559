/** A plan as the records that carry it. */
@NullMarked
package org.salpa.wire.records;

import org.jspecify.annotations.NullMarked;
