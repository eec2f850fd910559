/** A shop's models over time, and how a lot keeps its place when a route is revised. */
@NullMarked
package org.salpa.floor.route;

import org.jspecify.annotations.NullMarked;
