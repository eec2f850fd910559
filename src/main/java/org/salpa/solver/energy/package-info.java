/** The searches that time a plan for energy. */
@NullMarked
package org.salpa.solver.energy;

import org.jspecify.annotations.NullMarked;
