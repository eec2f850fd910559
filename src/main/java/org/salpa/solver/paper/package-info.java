/** IMSSA and its decoder, exactly as published. */
@NullMarked
package org.salpa.solver.paper;

import org.jspecify.annotations.NullMarked;
