/** One shop on its stream thread. */
@NullMarked
package org.salpa.stream.shop;

import org.jspecify.annotations.NullMarked;
