/** Turns the tables of the SMT2020 testbed into a shop file. */
@NullMarked
package org.salpa.files.smt2020;

import org.jspecify.annotations.NullMarked;
