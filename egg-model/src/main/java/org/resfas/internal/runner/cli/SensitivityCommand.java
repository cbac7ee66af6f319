package org.resfas.internal.runner.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.resfas.internal.grid.Reservoir;
import org.resfas.internal.input.InputException;
import org.resfas.internal.runner.output.AtomicFiles;
import org.resfas.internal.runner.output.Csv;
import org.resfas.internal.runner.output.Json;
import org.resfas.internal.runner.output.Progress;
import org.resfas.internal.runner.output.SensitivityReport;
import org.resfas.internal.runner.output.Vtk;
import org.resfas.internal.runner.solve.Sensitivity;
import org.resfas.simulator.Simulation;
import org.resfas.simulator.SimulationOptions;
import org.resfas.simulator.StepFailedException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "sensitivity",
    description = "Differentiate a result of a deck by each cell's rock and each well's controls.",
    footer = {
      "  resfas sensitivity FLOOD.DATA --of FOPT --report oil.html",
      "  resfas sensitivity FLOOD.DATA --of WWCT:P1 --cells cut.csv --tolerance 1e-8"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class SensitivityCommand implements Callable<Integer> {
  @Parameters(paramLabel = "DECK", description = "An Eclipse deck.")
  Path deck;

  @Option(
      names = "--of",
      required = true,
      paramLabel = "KEY",
      description = "The summary vector whose last value is differentiated: FOPT, WBHP:I1, ...")
  String key;

  @Option(
      names = "--cells",
      paramLabel = "OUT.csv",
      description = "Write the derivatives by the logarithms of permeability and porosity.")
  @Nullable Path cells;

  @Option(
      names = "--controls",
      paramLabel = "OUT.csv",
      description = "Write those by the wells' limits in each report step.")
  @Nullable Path controls;

  @Option(names = "--vtk", paramLabel = "OUT.vtu", description = "Write the cells for ParaView.")
  @Nullable Path vtk;

  @Option(names = "--report", paramLabel = "OUT.html", description = "Write a page with maps.")
  @Nullable Path report;

  @Option(
      names = "--state-memory",
      paramLabel = "MIB",
      description =
          "The memory for stored states; others are computed again. Default: an eighth of the heap.")
  @Nullable Double stateMemory;

  @Mixin LawFlag law = new LawFlag();
  @Mixin SimulationFlags flags = new SimulationFlags();
  @Mixin CommonOptions common = new CommonOptions();

  @Override
  public Integer call() {
    SimulationOptions options = options();
    CommonOptions.checkOutputs(deck, cells, controls, vtk, report);
    DeckInput input = DeckInput.read(deck, law.alpha, vtk != null || report != null, common);
    input.files().forEach(file -> CommonOptions.checkOutputs(file, cells, controls, vtk, report));
    SensitivityReport result;
    try (Simulation simulation = new Simulation(input.model(), options)) {
      result = differentiate(simulation);
    } catch (UnsupportedOperationException refusal) {
      throw new InputException(String.valueOf(refusal.getMessage()));
    } catch (StepFailedException failure) {
      printFailure(failure.status().name(), failure);
      return common.notConverged(
          flags.method.chosen.toString(), failure.status(), String.valueOf(failure.getMessage()));
    } catch (ArithmeticException failure) {
      printFailure("ADJOINT_FAILED", failure);
      common.error(String.valueOf(failure.getMessage()));
      return Main.NOT_CONVERGED;
    }
    write(result, input);
    common.print(result::json, result::text);
    return Main.DONE;
  }

  private SimulationOptions options() {
    SimulationOptions options = flags.options().withDeckVectors(false).withStoredStates(true);
    if (stateMemory == null) {
      return options;
    } else if (stateMemory < 0) {
      throw new InputException("--state-memory cannot be negative, but is " + stateMemory);
    }
    return options.withStateMemory((long) (stateMemory * (1 << 20)));
  }

  private SensitivityReport differentiate(Simulation simulation) {
    // At the time 0 the adjoint has no step to take, but already refuses a bad key or model.
    Sensitivity unused = new Sensitivity(simulation, key);
    double reports = simulation.model().reportTimes().length;
    try (Progress progress = new Progress("sensitivity")) {
      long start = System.nanoTime();
      for (int finished = 1; simulation.step(); finished++) {
        progress.update(finished / reports / 2, "forwards");
      }
      long turn = System.nanoTime();
      progress.update(0.5, "backwards");
      Sensitivity found = new Sensitivity(simulation, key);
      return new SensitivityReport(found, (turn - start) / 1e9, (System.nanoTime() - turn) / 1e9);
    } finally {
      simulation.warnings().forEach(common::warn);
    }
  }

  private void printFailure(String status, RuntimeException failure) {
    String message = String.valueOf(failure.getMessage());
    common.print(() -> Json.object("status", status, "message", message, "key", key), () -> "");
  }

  private void write(SensitivityReport result, DeckInput input) {
    Optional<Reservoir> grid = input.grid();
    try (AtomicFiles files = new AtomicFiles()) {
      if (cells != null) {
        files.writeText(cells, out -> Csv.cells(out, input.model(), result.of().fields()));
      }
      if (controls != null) {
        files.writeText(controls, result::writeControls);
      }
      if (vtk != null) {
        files.write(
            vtk, out -> Vtk.write(out, grid.orElseThrow(), result.of().fields(), List.of()));
      }
      if (report != null) {
        files.writeText(report, result.page(grid.orElseThrow(), input.wells())::writeTo);
      }
      files.commit();
    }
  }
}
