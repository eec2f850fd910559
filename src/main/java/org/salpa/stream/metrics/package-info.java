/** The service's meters. */
@NullMarked
package org.salpa.stream.metrics;

import org.jspecify.annotations.NullMarked;
