/** The Confluent wire format, and the schema registry's client. */
@NullMarked
package org.salpa.wire.registry;

import org.jspecify.annotations.NullMarked;
