/** Priority queues and sorting on primitive arrays, for the inner loops. */
@NullMarked
package org.salpa.engine.queue;

import org.jspecify.annotations.NullMarked;
