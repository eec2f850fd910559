/** The times and the power that a floor has shown, where they differ from its model. */
@NullMarked
package org.salpa.floor.learning;

import org.jspecify.annotations.NullMarked;
