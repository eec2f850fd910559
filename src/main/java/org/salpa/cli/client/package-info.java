/** The commands that talk to a running service over its topics. */
@NullMarked
package org.salpa.cli.client;

import org.jspecify.annotations.NullMarked;
