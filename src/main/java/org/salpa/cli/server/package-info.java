/** The commands that run the service. */
@NullMarked
package org.salpa.cli.server;

import org.jspecify.annotations.NullMarked;
