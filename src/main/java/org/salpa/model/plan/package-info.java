/** A plan, its objectives and the soft limits that it breaks. */
@NullMarked
package org.salpa.model.plan;

import org.jspecify.annotations.NullMarked;
