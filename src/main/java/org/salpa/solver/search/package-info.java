/** What all searches share: budgets, scores, archives and parameters. */
@NullMarked
package org.salpa.solver.search;

import org.jspecify.annotations.NullMarked;
