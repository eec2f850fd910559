/** When to plan again, and which plan to publish. No Kafka, and no clock of its own. */
@NullMarked
package org.salpa.replan;

import org.jspecify.annotations.NullMarked;
