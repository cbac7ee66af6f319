package org.resfas.internal.runner.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.resfas.internal.input.InputException;
import org.resfas.upscaling.MatrixMarket;

/** Reads a number for each part of something, as for the "rows" of "the matrix". */
final class VectorFile {
  private VectorFile() {}

  static double[] read(Path file, String whole, int count, String parts) {
    try {
      double[] values = MatrixMarket.readVector(file);
      if (values.length != count) {
        throw new InputException(
            file
                + " has "
                + values.length
                + " values, but "
                + whole
                + " has "
                + count
                + " "
                + parts);
      }
      return values;
    } catch (IOException e) {
      throw InputException.of("cannot read " + file, e);
    }
  }
}
