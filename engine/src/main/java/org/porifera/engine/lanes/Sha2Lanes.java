package org.porifera.engine.lanes;

/** SHA-2 states side by side, which all begin with the same first block. */
public interface Sha2Lanes {
  /** Enough to hide the plain kernels' cost per loop; more would only spill out of the cache. */
  int MAX_LANES = 576;

  /** Sets the first {@code count} lanes to the state after the common block. */
  void start(int count);

  /**
   * Sets the next block of the first {@code count} lanes, from blocks {@code stride} bytes apart.
   */
  void loadBlocks(byte[] in, int offset, int stride, int count);

  /** Adds their blocks to the first {@code count} lanes. All else is undefined afterwards. */
  void compress(int count);

  /** Reads the first {@code length} bytes of a lane's state: a whole number of words. */
  void extract(int lane, byte[] out, int offset, int length);

  void wipe();
}
