package org.porifera.engine.lanes;

/** Sizes rows, and cuts a batch to fit them. */
public final class Rows {
  private static final int CACHE_LINE_BYTES = 64;
  private static final int ARRAY_HEADER_BYTES = 16;

  private Rows() {}

  public static long[][] ofLongs(int rows, int lanes) {
    long[][] result = new long[rows][];
    for (int i = 0; i < rows; i++) {
      result[i] = new long[length(lanes, Long.BYTES)];
    }
    return result;
  }

  public static int[][] ofInts(int rows, int lanes) {
    int[][] result = new int[rows][];
    for (int i = 0; i < rows; i++) {
      result[i] = new int[length(lanes, Integer.BYTES)];
    }
    return result;
  }

  /** How many lanes to run at a time so that {@code count} jobs leave no short last slice. */
  public static int sliceLanes(int count, int maxLanes) {
    int slices = Math.max(1, (count + maxLanes - 1) / maxLanes);
    return Math.min(maxLanes, padded((count + slices - 1) / slices));
  }

  /**
   * With its header a row fills whole cache lines. Rows allocated together then share an alignment,
   * and when C2 aligns a loop for one it does so for all.
   */
  private static int length(int lanes, int wordBytes) {
    return padded(lanes) + (CACHE_LINE_BYTES - ARRAY_HEADER_BYTES) / wordBytes;
  }

  private static int padded(int lanes) {
    return (lanes + LaneKernel.ROW_MULTIPLE - 1) & -LaneKernel.ROW_MULTIPLE;
  }
}
