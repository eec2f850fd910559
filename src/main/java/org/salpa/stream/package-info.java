/** The service on Kafka: its topology, from provisioning to a clean stop. */
@NullMarked
package org.salpa.stream;

import org.jspecify.annotations.NullMarked;
