/** A production line as validated, immutable values: its stations, routes, tariff and policy. */
@NullMarked
package org.salpa.model.shop;

import org.jspecify.annotations.NullMarked;
