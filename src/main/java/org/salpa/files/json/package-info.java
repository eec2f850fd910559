/** Reads typed values from a JSON tree, and collects what is wrong with them. */
@NullMarked
package org.salpa.files.json;

import org.jspecify.annotations.NullMarked;
