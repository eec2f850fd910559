/** What the reports of each lot add up to. */
@NullMarked
package org.salpa.floor.lot;

import org.jspecify.annotations.NullMarked;
