package org.resfas.internal.grid;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.resfas.internal.deck.CellArrays;
import org.resfas.internal.deck.Deck;
import org.resfas.internal.deck.Dimensions;
import org.resfas.internal.deck.Location;
import org.resfas.internal.deck.Property;

/**
 * A stand-in for the Egg model, whose data may not be shipped: same size, own shape and channels.
 */
public final class SyntheticEgg {
  private static final Dimensions SIZE = new Dimensions(60, 60, 7);
  private static final int ACTIVE_CELLS = 18_553;
  private static final int CHANNELS = 7;
  private static final long SEED = 27;
  private static final Location WHERE = new Location("Synthetic egg-shaped model", 0, "");

  private SyntheticEgg() {}

  /** A meandering channel along y, in cells. It shifts sideways from layer to layer. */
  private record Channel(
      double centre, double amplitude, double wavelength, double phase, double drift, double peak) {
    static Channel random(int number, Random random) {
      return new Channel(
          (number + random.nextDouble()) * SIZE.nx() / CHANNELS,
          random.nextDouble(2, 6),
          random.nextDouble(25, 55),
          random.nextDouble(2 * Math.PI),
          random.nextDouble(-0.7, 0.7),
          random.nextDouble(2000, 5000));
    }

    double permeability(int i, int j, int k) {
      double offset =
          i - centre - drift * k - amplitude * Math.sin(2 * Math.PI * j / wavelength + phase);
      return peak * Math.exp(-offset * offset / 2.5);
    }
  }

  /** Returns the model. It is the same on every call. */
  public static Deck deck() {
    CellArrays arrays = new CellArrays(SIZE);
    Map.of(Property.DX, 8.0, Property.DY, 8.0, Property.DZ, 4.0, Property.PORO, 0.2)
        .forEach((property, value) -> Arrays.fill(arrays.edit(property, WHERE), value));
    Arrays.fill(arrays.edit(Property.TOPS, WHERE), 0, SIZE.stride(2), 4000);

    double[] radii = IntStream.range(0, SIZE.cells()).mapToDouble(SyntheticEgg::radius).toArray();
    double shell = Arrays.stream(radii).sorted().toArray()[ACTIVE_CELLS];
    Arrays.setAll(arrays.edit(Property.ACTNUM, WHERE), index -> radii[index] < shell ? 1 : 0);

    Random random = new Random(SEED);
    List<Channel> channels =
        IntStream.range(0, CHANNELS).mapToObj(n -> Channel.random(n, random)).toList();
    double[] permeability = arrays.edit(Property.PERMX, WHERE);
    for (int index = 0; index < SIZE.cells(); index++) {
      double inChannels = 0;
      for (Channel channel : channels) {
        inChannels =
            Math.max(
                inChannels,
                channel.permeability(
                    SIZE.position(index, 0), SIZE.position(index, 1), SIZE.position(index, 2)));
      }
      permeability[index] = (450 + inChannels) * Math.exp(0.35 * random.nextGaussian());
    }
    Arrays.setAll(arrays.edit(Property.PERMY, WHERE), index -> permeability[index]);
    Arrays.setAll(arrays.edit(Property.PERMZ, WHERE), index -> 0.1 * permeability[index]);
    return new Deck(WHERE, arrays, Map.of(), List.of(), List.of());
  }

  /** Measures how far out a cell lies in an egg that points along a diagonal. */
  private static double radius(int index) {
    double x = (SIZE.position(index, 0) - 29.4) / 30;
    double y = (SIZE.position(index, 1) - 29.7) / 30;
    double z = (SIZE.position(index, 2) - 3.2) / 15;
    double along = (x - y) / Math.sqrt(2) / 1.2;
    double across = (x + y) / Math.sqrt(2) / (0.85 - 0.15 * along);
    return along * along + across * across + z * z;
  }
}
