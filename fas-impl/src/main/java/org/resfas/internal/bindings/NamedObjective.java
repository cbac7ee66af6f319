package org.resfas.internal.bindings;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.resfas.api.Gradient;
import org.resfas.api.Gradient.Output;
import org.resfas.api.Gradient.Parameter;
import org.resfas.api.Monitor;
import org.resfas.api.PressureSolver;
import org.resfas.api.Problem;
import org.resfas.api.Result;
import org.resfas.api.WellControl;

/** An objective's derivatives and its gradient, in the names and signs of {@link NamedArrays}. */
final class NamedObjective {
  private static final Map<String, Output> OUTPUTS =
      Arrays.stream(Output.values()).collect(Collectors.toMap(NamedObjective::name, o -> o));

  private final Map<Output, double[]> derivatives = new EnumMap<>(Output.class);

  /** An empty array takes the name back. */
  void set(String name, double[] values) {
    Output output = Arguments.lookUp(OUTPUTS, name);
    if (values.length == 0) {
      derivatives.remove(output);
    } else {
      derivatives.put(output, values);
    }
  }

  void clear() {
    derivatives.clear();
  }

  Answer gradient(PressureSolver solver, Problem problem, Result result, Monitor monitor) {
    Gradient gradient = solver.gradient(result, derivatives, monitor);
    Map<String, Supplier<double[]>> arrays = new HashMap<>();
    for (Parameter parameter : Parameter.values()) {
      switch (parameter) {
        case ALPHAS -> arrays.put("alpha", () -> gradient.by(parameter));
        case DATUM_PRESSURE -> arrays.put("mean_pressure", () -> gradient.by(parameter));
        case WELL_RATES -> arrays.put("well_rates", () -> signed(gradient.by(parameter), problem));
        default -> arrays.put(name(parameter), () -> gradient.by(parameter));
      }
    }
    return new Answer(gradient, arrays);
  }

  /** Here an injector's rate is negative. */
  private static double[] signed(double[] byRate, Problem problem) {
    for (int well = 0; well < byRate.length; well++) {
      byRate[well] *= problem.wellControl(well).kind() == WellControl.Kind.INJECTION ? -1 : 1;
    }
    return byRate;
  }

  private static String name(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
