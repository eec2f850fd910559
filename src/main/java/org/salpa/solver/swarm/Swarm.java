package org.salpa.solver.swarm;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.salpa.engine.flat.Timetable;
import org.salpa.solver.search.EliteArchives;
import org.salpa.solver.search.ParetoArchive;
import org.salpa.solver.search.Score;
import org.salpa.solver.search.SearchContext;
import org.salpa.solver.search.SearchParameters;

/**
 * The salp swarm of {@code imssa}: a chain whose leaders take Lévy flights around the food, and a
 * neighbourhood search on the food, all decoded by the {@link DispatchDecoder}.
 */
public final class Swarm {

  private final SearchContext context;
  private final SearchParameters.Swarm parameters;
  private final LevyFlight flight;
  private final SplittableRandom random;
  private final ParetoArchive<double[]> archive;
  private final DispatchDecoder decoder;

  private final Timetable scratch;
  private final int lots;
  private final double[] food;
  private final double[] neighbour;
  private double foodCost = Double.POSITIVE_INFINITY;

  public Swarm(SearchContext context) {
    this.context = context;
    parameters = context.parameters.swarm();
    flight = new LevyFlight(parameters.levyIndex());
    random = context.random;
    archive = context.elite.salps();
    decoder = new DispatchDecoder(context.problem);
    scratch = decoder.timetable();
    lots = context.problem.lotCount;
    food = random.doubles(decoder.dimensions()).toArray();
    neighbour = new double[food.length];
    archive.members().forEach(member -> consider(member.solution(), member.score()));
  }

  public void sow(List<Supplier<double[]>> seeds) {
    for (int i = 0; i < seeds.size() && context.proceed(); i++) {
      evaluate(seeds.get(i).get());
    }
  }

  public void run() {
    SalpChain chain = new SalpChain(parameters.population(), food.length, random);
    chain.gatherAt(food);
    while (!context.isStageOver()) {
      boolean explores = archive.size() > 0 && random.nextDouble() < parameters.archiveFood();
      double[] centre = explores ? archive.drawFood(random).solution() : food;
      for (int i = 0; i < chain.leaders(); i++) {
        fly(centre, chain.salp(i));
      }
      chain.follow();
      for (int i = 0; i < chain.size() && context.proceed(); i++) {
        evaluate(chain.salp(i));
      }
      for (int i = 0; i < parameters.neighbours() && context.proceed(); i++) {
        evaluate(neighbourOfFood());
      }
    }
  }

  /** A flight in every dimension at once would undo a good order, so most keys stay. */
  private void fly(double[] centre, double[] leader) {
    System.arraycopy(centre, 0, leader, 0, centre.length);
    double reach = 0.03 + 0.1 * SalpChain.reach(context.progress());
    for (int gene = lots; gene < leader.length; gene++) {
      if (random.nextBoolean()) {
        leader[gene] = SalpChain.clamp(leader[gene] + 0.5 * reach * flight.step(random));
      }
    }
    for (int flights = random.nextInt(4); flights > 0; flights--) {
      int lot = random.nextInt(lots);
      leader[lot] = SalpChain.clamp(leader[lot] + reach * flight.step(random));
    }
  }

  /** Moves one lot to another's place in the order, or exchanges the two. */
  private double[] neighbourOfFood() {
    System.arraycopy(food, 0, neighbour, 0, food.length);
    int lot = random.nextInt(lots);
    int other = random.nextInt(lots);
    for (int draws = random.nextInt(8); draws > 0; draws--) {
      int rival = random.nextInt(lots);
      if (rival != lot && Math.abs(food[rival] - food[lot]) < Math.abs(food[other] - food[lot])) {
        other = rival;
      }
    }
    neighbour[lot] = SalpChain.clamp(food[other] + random.nextDouble(-0.5, 0.5) / lots);
    if (random.nextBoolean()) {
      neighbour[other] = food[lot];
    }
    return neighbour;
  }

  private void evaluate(double[] salp) {
    Score score = decoder.decode(salp);
    context.offer(score, scratch);
    if (archive.admits(score)) {
      archive.add(score, salp.clone());
      archive.thin(EliteArchives.capacity(context.problem));
    }
    consider(salp, score);
  }

  private void consider(double[] salp, Score score) {
    double cost = context.goal.cost(score);
    if (cost <= foodCost) {
      foodCost = cost;
      System.arraycopy(salp, 0, food, 0, food.length);
    }
  }
}
