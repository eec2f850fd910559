/** Clients that feed and follow the topics, as any program could. */
@NullMarked
package org.salpa.stream.client;

import org.jspecify.annotations.NullMarked;
