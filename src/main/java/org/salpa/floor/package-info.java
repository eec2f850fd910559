/** The state of a shop, as a function of its events. No Kafka, and no clock of its own. */
@NullMarked
package org.salpa.floor;

import org.jspecify.annotations.NullMarked;
