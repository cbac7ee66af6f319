package org.resfas.internal.bench;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryUsage;
import java.lang.ref.Reference;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.resfas.api.Grid;
import org.resfas.api.PressureSolver;
import org.resfas.api.Problem;
import org.resfas.internal.runner.output.Table;
import picocli.CommandLine;

/** What stays on the heap after a solve, and what a further solve allocates on all threads. */
@CommandLine.Command(
    name = "memory",
    description = "Live heap per cell, and allocation per repeated solve.")
final class MemoryTable extends Report {
  private static final int SOLVES = 3;

  @CommandLine.Option(
      names = "--method",
      split = ",",
      description = "Of fas, paper, picard and newton. Default: fas.")
  List<ComparedSolver> methods = List.of(ComparedSolver.FAS);

  @Override
  Table headings() {
    return new Table(
        "method",
        "cells",
        "problem B/cell",
        "solver B/cell",
        "allocated B/solve",
        "of which result",
        "rest");
  }

  @Override
  void addRows(Table table) {
    // What the classes themselves put on the heap is no part of any problem or solver.
    methods.forEach(this::solveOnce);
    long empty = liveHeap();
    Problem problem = model.problem();
    long posed = liveHeap();
    Grid grid = problem.grid();
    int cells = grid.cellCount();
    // Pressures, k unless it is constant, and the fluxes of faces.
    long result = Double.BYTES * ((model.alpha == 0 ? 1L : 2L) * cells + grid.pressureFaceCount());
    for (ComparedSolver method : methods) {
      long before = liveHeap();
      try (PressureSolver solver = method.setUp(model, problem)) {
        allocationPerSolve(solver, problem);
        long allocated = allocationPerSolve(solver, problem);
        table.add(
            method,
            cells,
            (posed - empty) / cells,
            (liveHeap() - before) / cells,
            allocated,
            result,
            allocated - result);
      } finally {
        Reference.reachabilityFence(problem);
      }
    }
  }

  private void solveOnce(ComparedSolver method) {
    Problem problem = model.problem();
    try (PressureSolver solver = method.setUp(model, problem)) {
      solver.solve(problem);
    }
  }

  private static long allocationPerSolve(PressureSolver solver, Problem problem) {
    long before = allocatedBytes();
    for (int solve = 0; solve < SOLVES; solve++) {
      solver.solve(problem).requireConverged();
    }
    return (allocatedBytes() - before) / SOLVES;
  }

  private static long allocatedBytes() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    return Arrays.stream(threads.getThreadAllocatedBytes(threads.getAllThreadIds())).sum();
  }

  /** Returns what the pools held at the end of a full collection, free of later allocation. */
  private static long liveHeap() {
    System.gc();
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .map(MemoryPoolMXBean::getCollectionUsage)
        .filter(Objects::nonNull)
        .mapToLong(MemoryUsage::getUsed)
        .sum();
  }
}
