/** What a floor has accepted but doubts. */
@NullMarked
package org.salpa.floor.warning;

import org.jspecify.annotations.NullMarked;
