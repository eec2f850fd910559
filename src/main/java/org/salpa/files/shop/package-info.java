/** Reads and writes a shop as a JSON tree. */
@NullMarked
package org.salpa.files.shop;

import org.jspecify.annotations.NullMarked;
