/** The discrete-event engine: when an operation can start, and what follows from it. */
@NullMarked
package org.salpa.engine;

import org.jspecify.annotations.NullMarked;
