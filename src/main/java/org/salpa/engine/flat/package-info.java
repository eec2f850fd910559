/** A problem compiled for the inner loops, and a timetable for it. */
@NullMarked
package org.salpa.engine.flat;

import org.jspecify.annotations.NullMarked;
