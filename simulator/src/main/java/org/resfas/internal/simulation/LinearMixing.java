package org.resfas.internal.simulation;

/**
 * {@link WellMixing} of one well, linearised about some fluxes. What enters the bore leaves by each
 * outlet as {@code flux * mixture + share * surplus}, where the mixture and the outlet's share of
 * the outflow are those of the given fluxes. That conserves each phase and divides by no flux, so
 * it also holds for a well at rest.
 */
final class LinearMixing {
  private final Wellbore wellbore;
  private final boolean[] enters;

  /** By perforation that is an outlet. A producer's surface has the rest. */
  private final double[] shares;

  private final Mixture mixture;

  /**
   * Takes the fluxes, positive out of the rock, and which of them enter the bore.
   *
   * @param least by perforation, a flux that is mere noise
   */
  LinearMixing(
      Inflow inflow, Wellbore wellbore, double[] fluxes, boolean[] enters, double[] least) {
    this.wellbore = wellbore;
    this.enters = enters;
    shares = new double[fluxes.length];
    double[] entering = new double[fluxes.length];
    for (int n = 0; n < fluxes.length; n++) {
      (enters[n] ? entering : shares)[n] = Math.max(least[n], enters[n] ? fluxes[n] : -fluxes[n]);
    }
    double in = Vectors.sumOfMagnitudes(entering);
    double out = Vectors.sumOfMagnitudes(shares);
    Vectors.scale(shares, 1 / (wellbore.target().injects() ? out : Math.max(in, out)));
    double feed = wellbore.target().injects() ? Math.max(0, out - in) : 0;
    Mixture all = entering(inflow, entering, feed, new double[2 * fluxes.length]);
    mixture = new Mixture(all.water() / (in + feed), all.oil() / (in + feed));
  }

  /** Sets the water and oil rates of each perforation in turn, and returns those at the surface. */
  Mixture rates(Inflow inflow, double[] fluxes, double net, double[] rates) {
    double feed = wellbore.target().injects() ? net : 0;
    double volume = feed;
    for (int n = 0; n < fluxes.length; n++) {
      volume += enters[n] ? fluxes[n] : 0;
    }
    Mixture all = entering(inflow, fluxes, feed, rates);
    double water = 0;
    double oil = 0;
    for (int n = 0; n < fluxes.length; n++) {
      if (!enters[n]) {
        rates[2 * n] =
            fluxes[n] * mixture.water() - shares[n] * (all.water() - volume * mixture.water());
        rates[2 * n + 1] =
            fluxes[n] * mixture.oil() - shares[n] * (all.oil() - volume * mixture.oil());
      }
      water += rates[2 * n];
      oil += rates[2 * n + 1];
    }
    return wellbore.target().injects() ? new Mixture(-water, 0) : new Mixture(water, oil);
  }

  /**
   * Sets the rates of the perforations that enter, and returns their sum with an injector's feed.
   */
  private Mixture entering(Inflow inflow, double[] fluxes, double feed, double[] rates) {
    double water = 0;
    double oil = 0;
    for (int n = 0; n < fluxes.length; n++) {
      Mixture b = inflow.shrinkages[n];
      if (enters[n]) {
        rates[2 * n] = fluxes[n] * inflow.waterShares[n] * b.water();
        rates[2 * n + 1] = fluxes[n] * (1 - inflow.waterShares[n]) * b.oil();
      }
      water += enters[n] ? rates[2 * n] : feed * shares[n] * b.water();
      oil += enters[n] ? rates[2 * n + 1] : 0;
    }
    return new Mixture(water, oil);
  }
}
