package org.salpa.replan;

import org.salpa.solver.search.Budget;
import org.salpa.solver.search.SearchObserver;

/** Runs a shop's search. */
@FunctionalInterface
public interface Searcher {
  Searcher IMSSA = Search::runAndSurvey;

  Search.Result run(Search search, Budget budget, SearchObserver observer);
}
