/** The dispatch policies that tell the engine what each machine does next. */
@NullMarked
package org.salpa.engine.policy;

import org.jspecify.annotations.NullMarked;
