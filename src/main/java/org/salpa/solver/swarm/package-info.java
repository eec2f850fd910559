/** The salp swarm, which searches dispatch rules. */
@NullMarked
package org.salpa.solver.swarm;

import org.jspecify.annotations.NullMarked;
