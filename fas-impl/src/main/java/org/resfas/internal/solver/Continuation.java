package org.resfas.internal.solver;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.resfas.api.PermeabilityLaw;
import org.resfas.api.Status;
import org.resfas.internal.parallel.VectorOps;

/**
 * Natural parameter continuation. It follows the solution from the linear problem to the host's, by
 * raising each law to a power that grows from 0 to 1. Where there are several solutions, this finds
 * the physical one.
 */
final class Continuation {

  /**
   * The stride of the power. It grows by half after a success, and falls to a third after a
   * failure.
   */
  private static final double FIRST_STRIDE = 0.25;

  /** A shorter stride means that the path of solutions has turned back. */
  private static final double SMALLEST_STRIDE = 1.0 / 256;

  /** A law that is a power of another, and agrees with it where that has the value {@code k}. */
  private record Weakened(PermeabilityLaw law, double k, double power) implements PermeabilityLaw {
    @Override
    public double multiplier(double pressure) {
      return k * Math.pow(law.multiplier(pressure) / k, power);
    }

    @Override
    public double derivative(double pressure) {
      return power * multiplier(pressure) * law.derivative(pressure) / law.multiplier(pressure);
    }
  }

  private Continuation() {}

  /**
   * Starts from the present pressures, and leaves the host's equation posed.
   *
   * @param stage solves the posed equation; it is told whether that is the host's own
   */
  static Status run(PressureSystem system, Function<Boolean, Status> stage) {
    double[] kept = system.equation.x().clone();
    double pivot = (system.given().low() + system.given().high()) / 2;
    double reached = -1;
    double power = 0;
    Status status = Status.STALLED;
    for (double stride = FIRST_STRIDE; reached < 1 && stride >= SMALLEST_STRIDE; ) {
      system.equation.setX(kept);
      system.pose(weakened(system.problem.laws(), pivot, power), DoubleUnaryOperator.identity());
      status = stage.apply(power == 1);
      if (status == Status.CONVERGED) {
        VectorOps.copy(system.equation.team(), system.equation.x(), kept);
        stride *= reached < 0 ? 1 : 1.5;
        reached = power;
      } else if (Fallbacks.mayRecover(status) && reached >= 0) {
        stride = (power - reached) / 3;
      } else {
        break;
      }
      power = Math.min(1, reached + stride);
    }
    if (reached < 1) {
      system.pose();
    }
    return reached < 1 && status == Status.CONVERGED ? Status.STALLED : status;
  }

  private static List<PermeabilityLaw> weakened(
      List<PermeabilityLaw> laws, double pivot, double power) {
    return power == 1
        ? laws
        : laws.stream()
            .<PermeabilityLaw>map(law -> new Weakened(law, law.multiplier(pivot), power))
            .toList();
  }
}
