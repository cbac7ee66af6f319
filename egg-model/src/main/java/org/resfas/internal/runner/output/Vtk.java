package org.resfas.internal.runner.output;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.resfas.internal.grid.Hexahedron;
import org.resfas.internal.grid.Reservoir;

/** Writes cells as a VTK unstructured grid, in the deck's coordinates: z is depth. */
public final class Vtk {
  private static final byte HEXAHEDRON = 12;

  /** Our corners in VTK's order, which goes round the top and then round the bottom. */
  private static final int[] CORNERS = {0, 1, 3, 2, 4, 5, 7, 6};

  /** Puts one cell's share of an array into a buffer. */
  private interface CellWriter {
    void put(int cell, ByteBuffer buffer);
  }

  private final OutputStream out;
  private final Reservoir reservoir;

  private Vtk(OutputStream out, Reservoir reservoir) {
    this.out = out;
    this.reservoir = reservoir;
  }

  /**
   * Writes a .vtu file with fields such as pressure, the permeability, and the aggregates of each
   * coarse level. A viewer shows the first field.
   */
  public static void write(
      OutputStream out, Reservoir reservoir, Map<String, double[]> fields, List<int[]> aggregates)
      throws IOException {
    Vtk vtk = new Vtk(out, reservoir);
    int cells = reservoir.cells().count();
    vtk.text(
        """
        <?xml version="1.0"?>
        <VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt64">
        <UnstructuredGrid>
        """);
    vtk.text("<Piece NumberOfPoints=\"" + 8L * cells + "\" NumberOfCells=\"" + cells + "\">\n");
    vtk.shapes();
    vtk.text("<CellData Scalars=\"" + fields.keySet().iterator().next() + "\">\n");
    for (Map.Entry<String, double[]> field : fields.entrySet()) {
      vtk.array(
          field.getKey(),
          "Float64",
          1,
          8,
          (cell, buffer) -> buffer.putDouble(field.getValue()[cell]));
    }
    vtk.array(
        "permeability",
        "Float64",
        3,
        24,
        (cell, buffer) -> {
          for (int axis = 0; axis < 3; axis++) {
            buffer.putDouble(reservoir.permeability(cell, axis));
          }
        });
    for (int level = 1; level <= aggregates.size(); level++) {
      int[] aggregate = aggregates.get(level - 1);
      vtk.array(
          "aggregates_level_" + level,
          "Int32",
          1,
          4,
          (cell, buffer) -> buffer.putInt(aggregate[cell]));
    }
    vtk.text("</CellData>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n");
  }

  /** Each cell has its own eight points, since neighbours across a fault share none. */
  private void shapes() throws IOException {
    Hexahedron shape = reservoir.hexahedron();
    text("<Points>\n");
    array(
        "points",
        "Float64",
        3,
        8 * 3 * 8,
        (cell, buffer) -> {
          // Swapping top and bottom gives a left-handed cell a positive volume.
          int flip = shape.load(reservoir.cells().index(cell)).signedVolume() < 0 ? 4 : 0;
          for (int at = 0; at < 24; at++) {
            buffer.putDouble(shape.coordinate(CORNERS[at / 3] ^ flip, at % 3));
          }
        });
    text("</Points>\n<Cells>\n");
    array(
        "connectivity",
        "Int32",
        1,
        8 * 4,
        (cell, buffer) -> {
          for (int corner = 0; corner < 8; corner++) {
            buffer.putInt(8 * cell + corner);
          }
        });
    array("offsets", "Int32", 1, 4, (cell, buffer) -> buffer.putInt(8 * (cell + 1)));
    array("types", "UInt8", 1, 1, (cell, buffer) -> buffer.put(HEXAHEDRON));
    text("</Cells>\n");
  }

  /** Writes an array in Base64, after its length in bytes. */
  private void array(String name, String type, int components, int bytesPerCell, CellWriter writer)
      throws IOException {
    text(
        "<DataArray Name=\""
            + name
            + "\" type=\""
            + type
            + "\" NumberOfComponents=\""
            + components
            + "\" format=\"binary\">");
    int cells = reservoir.cells().count();
    ByteBuffer buffer = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);
    buffer.putLong((long) cells * bytesPerCell);
    for (int cell = 0; cell < cells; cell++) {
      if (buffer.remaining() < bytesPerCell) {
        // Whole groups of three bytes need no padding, so the pieces join into one text.
        encode(buffer, buffer.position() / 3 * 3);
      }
      writer.put(cell, buffer);
    }
    encode(buffer, buffer.position());
    text("</DataArray>\n");
  }

  private void encode(ByteBuffer buffer, int length) throws IOException {
    byte[] bytes = new byte[length];
    buffer.flip().get(bytes).compact();
    out.write(Base64.getEncoder().encode(bytes));
  }

  private void text(String text) throws IOException {
    out.write(text.getBytes(StandardCharsets.UTF_8));
  }
}
