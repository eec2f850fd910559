/** What a plan means for delivery and energy, and what the floor really used. */
@NullMarked
package org.salpa.kpi;

import org.jspecify.annotations.NullMarked;
