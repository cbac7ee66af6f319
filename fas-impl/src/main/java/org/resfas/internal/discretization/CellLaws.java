package org.resfas.internal.discretization;

import org.resfas.internal.kernels.Kernels;
import org.resfas.internal.relaxation.Drift;
import org.resfas.internal.twopoint.NodeLaws;

/** The node laws of the finest level: the host's own, for rock and storage. */
record CellLaws(RockLaws rock, Storage storage, double[] capacities) implements NodeLaws {
  @Override
  public boolean hasConstantResistivity() {
    return rock.isConstant();
  }

  @Override
  public boolean stores() {
    return storage.isPresent();
  }

  @Override
  public void resistivities(Kernels kernels, double[] x, double[] resistivities, int from, int to) {
    rock.resistivities(kernels, x, resistivities, from, to);
  }

  @Override
  public void subtractAccumulation(double[] x, double[] r, int from, int to) {
    storage.subtractRates(x, r, from, to);
  }

  @Override
  public void differentiate(double[] x, double[] resistivities, int from, int to) {
    rock.updateSlopes(x, resistivities, from, to);
    for (int i = from; i < to; i++) {
      capacities[i] = storage.capacity(i, x[i]);
    }
  }

  @Override
  public double[] slopes() {
    return rock.slopes;
  }

  @Override
  public boolean capacityDrifted(
      double[] x, double[] conductances, double factor, int from, int to) {
    for (int i = from; storage.isPresent() && !storage.isLinear() && i < to; i++) {
      double now = storage.capacity(i, x[i]);
      if (Drift.exceeds(conductances[i] + now, conductances[i] + capacities[i], factor)) {
        return true;
      }
    }
    return false;
  }
}
