package org.resfas.internal.parallel;

import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Runs a loop body on one short range after another, so that all its passes over a range find that
 * in cache.
 *
 * <p>It also gets the body compiled early. HotSpot interprets a method until it has been called 200
 * times, or until its loops have made 60,000 turns. So the first body of each kind is called that
 * often on an empty range, and soon afterwards its tiles run in compiled code.
 */
public final class Tiles {
  /** A multiple of every vector's length. */
  static final int SIZE = 2048;

  private static final int EMPTY_CALLS = 256;

  private static final ClassValue<AtomicBoolean> SEEN =
      new ClassValue<>() {
        @Override
        protected AtomicBoolean computeValue(Class<?> kind) {
          return new AtomicBoolean();
        }
      };

  private Tiles() {}

  /** Returns a loop that runs the body on the tiles of its range, from first to last. */
  public static Team.Range ascending(Team.Range body) {
    return (from, to) -> {
      for (int i = emptyCalls(body, to - from); i > 0; i--) {
        body.run(from, from);
      }
      for (int tile = from; tile < to; tile += SIZE) {
        body.run(tile, Math.min(to, tile + SIZE));
      }
    };
  }

  /** As {@link #ascending}, from last to first. */
  public static Team.Range descending(Team.Range body) {
    return (from, to) -> {
      for (int i = emptyCalls(body, to - from); i > 0; i--) {
        body.run(from, from);
      }
      for (int end = to; end > from; end -= SIZE) {
        body.run(Math.max(from, end - SIZE), end);
      }
    };
  }

  /** A short loop is not worth compiling for its own sake. */
  private static int emptyCalls(Team.Range body, int length) {
    if (length <= SIZE) {
      return 0;
    }
    AtomicBoolean seen = SEEN.get(body.getClass());
    return seen.get() || seen.getAndSet(true) ? 0 : EMPTY_CALLS;
  }
}
