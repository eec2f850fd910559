/** What the stream tasks of one process share. */
@NullMarked
package org.salpa.stream.task;

import org.jspecify.annotations.NullMarked;
