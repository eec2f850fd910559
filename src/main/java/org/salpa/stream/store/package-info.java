/** What the service stores, and its binary form. */
@NullMarked
package org.salpa.stream.store;

import org.jspecify.annotations.NullMarked;
