/** What a plan is made from: the lots, and what is already running or decided. */
@NullMarked
package org.salpa.model.problem;

import org.jspecify.annotations.NullMarked;
