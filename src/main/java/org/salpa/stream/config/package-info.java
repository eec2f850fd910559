/** Salpa's settings. */
@NullMarked
package org.salpa.stream.config;

import org.jspecify.annotations.NullMarked;
