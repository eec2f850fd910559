/** Models for OR-Tools CP-SAT. */
@NullMarked
package org.salpa.bench.peers.cpsat;

import org.jspecify.annotations.NullMarked;
