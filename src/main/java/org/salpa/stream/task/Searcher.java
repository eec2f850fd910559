package org.salpa.stream.task;

import org.salpa.replan.Search;
import org.salpa.solver.search.Budget;
import org.salpa.solver.search.SearchObserver;

/** Runs a shop's search on a solver thread. */
@FunctionalInterface
public interface Searcher {
  Searcher IMSSA = Search::runAndSurvey;

  Search.Result run(Search search, Budget budget, int threads, SearchObserver observer);
}
