/**
 * Units as people write them beside a number or in a title, and what they come to in a shop's own.
 */
@NullMarked
package org.salpa.files.units;

import org.jspecify.annotations.NullMarked;
