package org.porifera.engine.lanes;

/** Runs a permutation or a compression function on many lanes. */
public interface LaneKernel<L> {
  /** Rows are padded to a multiple of this many lanes, so a kernel needs no partial vector. */
  int ROW_MULTIPLE = 16;

  /**
   * Advances the first {@code count} lanes. It may overwrite later lanes, up to the next multiple
   * of {@link #ROW_MULTIPLE}.
   */
  void run(L lanes, int count);

  /** With fewer lanes than this, taking them one at a time is faster. */
  int minLanes();
}
