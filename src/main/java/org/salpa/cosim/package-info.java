/** The line protocol by which a simulator or a digital twin asks the replanner what to do. */
@NullMarked
package org.salpa.cosim;

import org.jspecify.annotations.NullMarked;
