/** What the commands share: their base class, their options and their lifetime. */
@NullMarked
package org.salpa.cli.options;

import org.jspecify.annotations.NullMarked;
