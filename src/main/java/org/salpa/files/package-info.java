/** Opens shop files of every form, and writes what {@code solve} prints. */
@NullMarked
package org.salpa.files;

import org.jspecify.annotations.NullMarked;
