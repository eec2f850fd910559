/** A machine's energy: by its reported states, and by its meter. */
@NullMarked
package org.salpa.floor.meter;

import org.jspecify.annotations.NullMarked;
