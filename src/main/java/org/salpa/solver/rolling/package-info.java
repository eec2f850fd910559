/** Rolling IMSSA: the search of dispatch policies for a running line. */
@NullMarked
package org.salpa.solver.rolling;

import org.jspecify.annotations.NullMarked;
