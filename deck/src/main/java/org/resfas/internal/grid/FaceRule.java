package org.resfas.internal.grid;

import java.util.Optional;
import org.resfas.internal.deck.Deck;
import org.resfas.internal.deck.Diagnostics;
import org.resfas.internal.deck.Dimensions;
import org.resfas.internal.deck.Entry;

/** How the cells of two columns connect. */
enum FaceRule {
  /** By the area that their faces share. */
  NEWTRAN,
  /** Index neighbours, by their mean net area, with a correction for dip. */
  OLDTRAN,
  /** The same, but each half of the connection has its own cell's area. */
  OLDTRANR;

  /** Returns the deck's rule. The default is OLDTRAN for a block-centred grid. */
  static FaceRule of(Deck deck, Diagnostics diagnostics) {
    boolean blockCentred = !deck.has("COORD", "ZCORN", "DEPTHZ");
    Optional<Entry> given = deck.last("NEWTRAN", "OLDTRAN", "OLDTRANR");
    FaceRule rule =
        given.map(entry -> valueOf(entry.keyword())).orElse(blockCentred ? OLDTRAN : NEWTRAN);
    if (rule != NEWTRAN && !blockCentred) {
      diagnostics.unsupported(
          given.orElseThrow().location(), "this keyword is not supported on a corner-point grid");
      return NEWTRAN;
    }
    return rule;
  }

  /** Returns the net area for one half of a connection, from both cells' net areas and lengths. */
  double area(double own, double ownLength, double other, double otherLength) {
    return this == OLDTRANR
        ? own
        : (own * otherLength + other * ownLength) / (ownLength + otherLength);
  }

  /** Returns the correction for the dip between the centres of two boxes. */
  static double dip(Hexahedron a, Hexahedron b, int axis) {
    double level = (a.size(axis) + b.size(axis)) / 2;
    double drop = a.depth() - b.depth();
    return level * level / (level * level + drop * drop);
  }

  /** Returns the number of connections on which this rule and NEWTRAN differ. */
  int differences(Geometry geometry, ActiveCells cells, Rock rock) {
    Dimensions grid = geometry.dimensions();
    double[] own = new double[8];
    double[] next = new double[8];
    int count = 0;
    for (int cell = 0; cell < cells.count() && this != NEWTRAN; cell++) {
      int index = cells.index(cell);
      int i = grid.position(index, 0);
      int j = grid.position(index, 1);
      int k = grid.position(index, 2);
      geometry.depths().fill(i, j, k, own);
      for (int axis = 0; axis < 2; axis++) {
        int other = index + grid.stride(axis);
        if ((axis == 0 ? i : j) + 1 < grid.along(axis) && cells.at(other) >= 0) {
          geometry.depths().fill(i + 1 - axis, j + axis, k, next);
          boolean sameNet = this == OLDTRANR || rock.netToGross(index) == rock.netToGross(other);
          count += sameNet && own[0] == next[0] && own[4] == next[4] ? 0 : 1;
        }
      }
    }
    return count;
  }
}
