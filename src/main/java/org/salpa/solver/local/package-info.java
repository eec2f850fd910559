/** Simulated annealing on single operations. */
@NullMarked
package org.salpa.solver.local;

import org.jspecify.annotations.NullMarked;
