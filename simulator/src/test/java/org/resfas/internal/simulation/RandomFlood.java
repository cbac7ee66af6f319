package org.resfas.internal.simulation;

import java.util.Locale;
import java.util.SplittableRandom;

/**
 * Draws a small deck that OPM Flow reads too. Rates go from zero to far beyond what the pressure
 * limits allow, wells open and shut, and most decks have gravity, capillarity and crossflow.
 */
public final class RandomFlood {
  private final SplittableRandom random;
  private final StringBuilder text = new StringBuilder();
  private final boolean hasOil;
  private final int nx;
  private final int ny;
  private final int nz;
  private final double width;
  private final double height;
  private final int injectors;
  private final int producers;

  private RandomFlood(long seed) {
    random = new SplittableRandom(seed);
    hasOil = chance(0.9);
    nx = random.nextInt(3, 8);
    ny = random.nextInt(1, 5);
    nz = random.nextInt(1, 6);
    width = logUniform(20, 150);
    height = logUniform(2, 25);
    injectors = random.nextInt(Math.min(3, nx * ny - 1));
    producers = random.nextInt(1, 3);
  }

  public static String deck(long seed) {
    RandomFlood flood = new RandomFlood(seed);
    flood.grid();
    flood.fluids();
    flood.wells();
    flood.schedule();
    return flood.text.toString();
  }

  private void grid() {
    add("RUNSPEC;DIMENS;%d %d %d /;METRIC;%sWATER", nx, ny, nz, hasOil ? "OIL;" : "");
    add("TABDIMS;1 1 30 30 /;EQLDIMS;/;WELLDIMS;9 9 2 9 /;START;1 JAN 2025 /;UNIFOUT;GRID");
    int cells = nx * ny * nz;
    add("DX;%1$d*%2$.4g /;DY;%1$d*%2$.4g /;DZ;%1$d*%3$.4g /", cells, width, height);
    add("TOPS;%d*2000 /;PORO;%d*0.2 /;PERMX", nx * ny, cells);
    double mean = logUniform(10, 3000);
    double spread = random.nextDouble(1.2);
    for (int k = 0; k < nz; k++) {
      double layer = mean * logUniform(0.2, 5);
      for (int cell = 0; cell < nx * ny; cell++) {
        add("%.4g", layer * Math.exp(spread * random.nextGaussian()));
      }
    }
    add("/;COPY;PERMX PERMY /;PERMX PERMZ /;/;MULTIPLY;PERMZ %.3g /;/", logUniform(1e-3, 1));
  }

  private void fluids() {
    add("PROPS;DENSITY;%.0f 1030 1 /;PVTW;200 1.02 4e-5 0.5 0 /", random.nextDouble(600, 950));
    add("ROCK;200 %.3g /", logUniform(1e-5, 2e-4));
    if (hasOil) {
      add("PVCDO;200 1.15 %.3g %.3g 0 /;SWOF", logUniform(3e-5, 3e-4), logUniform(0.4, 20));
      double capillary = chance(0.4) ? 0 : logUniform(0.1, 3);
      double ofWater = random.nextDouble(1.5, 3);
      double ofOil = random.nextDouble(1.5, 3);
      for (int row = 0; row <= 8; row++) {
        double x = row / 8.0;
        add(
            "%.4g %.4g %.4g %.4g",
            0.2 + 0.6 * x,
            0.6 * Math.pow(x, ofWater),
            0.9 * Math.pow(1 - x, ofOil),
            capillary * Math.pow(1 - 0.75 * x, 3));
      }
      add("1 1 0 0 /");
    }
    add("SOLUTION;EQUIL;2000 200 %.1f 0 4* 0 /", 2000 + nz * height * random.nextDouble(0.4, 2));
    add("SUMMARY;FOPT;FWPT;FWIT;FPR;WOPR;/;WWPR;/;WWIR;/;WBHP;/");
  }

  private void wells() {
    int[] columns = random.ints(0, nx * ny).distinct().limit(injectors + producers).toArray();
    add("SCHEDULE;WELSPECS");
    for (int well = 0; well < columns.length; well++) {
      add(
          "%s G %d %d 1* %s 3* %s /",
          name(well),
          1 + columns[well] % nx,
          1 + columns[well] / nx,
          hasOil && well >= injectors ? "OIL" : "WATER",
          chance(0.8) ? "YES" : "NO");
    }
    add("/;COMPDAT");
    for (int well = 0; well < columns.length; well++) {
      int top = chance(0.7) ? 1 : random.nextInt(1, nz + 1);
      add(
          "%s 2* %d %d OPEN 2* 0.2 /",
          name(well), top, chance(0.7) ? nz : random.nextInt(top, nz + 1));
    }
    add("/");
  }

  private void schedule() {
    int periods = random.nextInt(2, 5);
    int reports = random.nextInt(1, 4);
    int days = pick(10, 30, 90, 365);
    double pores = 0.2 * nx * ny * nz * width * width * height;
    double usual = pores * logUniform(0.02, 1.5) / (periods * reports * days);
    for (int period = 0; period < periods; period++) {
      for (int well = 0; well < injectors + producers; well++) {
        if (period == 0 || chance(0.7)) {
          control(well, usual * pick(0, 2, 30, 100, 100, 150, 2000) / 100);
        }
      }
      add("TSTEP;%d*%d /", reports, days);
    }
    add("END");
  }

  private void control(int well, double rate) {
    String start =
        name(well)
            + (well < injectors ? " WATER " : " ")
            + pick("OPEN", "OPEN", "OPEN", "OPEN", "OPEN", "OPEN", "SHUT", "STOP");
    if (well < injectors) {
      String mode = pick("RATE %.4g 1*", "RATE %.4g 1*", "RESV 1* %.4g", "BHP 2*");
      add("WCONINJE;%s %s %.0f /;/", start, format(mode, rate), random.nextDouble(200, 350));
    } else {
      String mode =
          hasOil
              ? pick(
                  "ORAT %.4g 4*", "LRAT 3* %.4g 1*", "RESV 4* %.4g", "ORAT %.4g %.4g 3*", "BHP 5*")
              : pick("WRAT 1* %.4g 3*", "RESV 4* %.4g", "BHP 5*");
      add(
          "WCONPROD;%s %s %.0f /;/",
          start, format(mode, rate, rate * logUniform(0.02, 1)), random.nextDouble(80, 200));
    }
  }

  private String name(int well) {
    return well < injectors ? "I" + (well + 1) : "P" + (well - injectors + 1);
  }

  @SafeVarargs
  private <T> T pick(T... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  private double logUniform(double low, double high) {
    return low * Math.pow(high / low, random.nextDouble());
  }

  private void add(String lines, Object... values) {
    text.append(format(lines, values).replace(';', '\n')).append('\n');
  }

  @SuppressWarnings("AnnotateFormatMethod") // some of the formats are drawn
  private static String format(String form, Object... values) {
    return String.format(Locale.ROOT, form, values);
  }
}
