/** What an MES and a planner tell a shop. */
@NullMarked
package org.salpa.floor.event;

import org.jspecify.annotations.NullMarked;
