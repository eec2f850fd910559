/** The searches that only shorten a plan. */
@NullMarked
package org.salpa.solver.makespan;

import org.jspecify.annotations.NullMarked;
