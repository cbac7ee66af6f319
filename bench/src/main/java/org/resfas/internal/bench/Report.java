package org.resfas.internal.bench;

import org.resfas.internal.runner.output.Table;
import picocli.CommandLine;

/** A table with rows for each refinement of a model. */
abstract class Report implements Runnable {
  @CommandLine.Mixin final Model model = new Model();

  @CommandLine.Option(names = "--refine", split = ",", description = "Default: 0,1,2.")
  int[] refinements = {0, 1, 2};

  abstract Table headings();

  abstract void addRows(Table table);

  @Override
  public final void run() {
    Table table = headings();
    for (int refinement : refinements) {
      model.refine = refinement;
      System.err.println("Measuring refinement " + refinement + " of " + model.deck);
      addRows(table);
    }
    System.out.print(table);
  }
}
