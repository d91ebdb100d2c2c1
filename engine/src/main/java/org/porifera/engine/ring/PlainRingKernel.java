package org.porifera.engine.ring;

import static org.porifera.engine.ring.Zq.N;
import static org.porifera.engine.ring.Zq.Q;

/**
 * Scalar ring arithmetic. The transforms do two layers at a time, to halve their loads and stores.
 */
public final class PlainRingKernel implements RingKernel {
  public static final PlainRingKernel INSTANCE = new PlainRingKernel();

  private static final long[] FORWARD = new long[N];
  private static final long[] INVERSE = new long[N];
  private static final long INVERSE_OF_N = fraction(Zetas.INVERSE_OF_N);

  /** 2^54 / q. */
  private static final long BARRETT = (1L << 54) / Q;

  static {
    for (int m = 1; m < N; m++) {
      FORWARD[m] = fraction(Zetas.forward(m));
      INVERSE[m] = fraction(Zetas.inverse(m));
    }
  }

  private PlainRingKernel() {}

  /** Each layer adds less than q/2, so the values stay below 5q until the reduction. */
  @Override
  public void ntt(int[] w, int[] scratch) {
    forwardLayers(w, 6);
    forwardLayers(w, 4);
    forwardLayers(w, 2);
    forwardLayers(w, 0);
    for (int i = 0; i < N; i++) {
      w[i] = Zq.reduce(w[i]);
    }
  }

  /** Each layer at most doubles the values, and 256q < 2^31. */
  @Override
  public void inverseNtt(int[] wHat, int[] scratch) {
    inverseLayers(wHat, 0);
    inverseLayers(wHat, 2);
    inverseLayers(wHat, 4);
    inverseLayers(wHat, 6);
    for (int i = 0; i < N; i++) {
      wHat[i] = multiply(wHat[i], INVERSE_OF_N);
    }
  }

  @Override
  public void dot(int[] out, int[][] aHat, int[][] bHat) {
    for (int i = 0; i < N; i += 4) {
      long sum0 = 0;
      long sum1 = 0;
      long sum2 = 0;
      long sum3 = 0;
      for (int j = 0; j < aHat.length; j++) {
        int[] a = aHat[j];
        int[] b = bHat[j];
        sum0 += (long) a[i] * b[i];
        sum1 += (long) a[i + 1] * b[i + 1];
        sum2 += (long) a[i + 2] * b[i + 2];
        sum3 += (long) a[i + 3] * b[i + 3];
      }
      out[i] = reduce(sum0);
      out[i + 1] = reduce(sum1);
      out[i + 2] = reduce(sum2);
      out[i + 3] = reduce(sum3);
    }
  }

  /** The layers with len = 2^(lgLen + 1) and len = 2^lgLen. */
  private static void forwardLayers(int[] w, int lgLen) {
    int len = 1 << lgLen;
    for (int start = 0, m = (N / 4) >> lgLen; start < N; start += 4 * len, m++) {
      long outer = FORWARD[m];
      long left = FORWARD[2 * m];
      long right = FORWARD[2 * m + 1];
      for (int j = start; j < start + len; j++) {
        int w0 = w[j];
        int w1 = w[j + len];
        int t2 = multiply(w[j + 2 * len], outer);
        int t3 = multiply(w[j + 3 * len], outer);
        int tLeft = multiply(w1 + t3, left);
        int tRight = multiply(w1 - t3, right);
        w[j] = w0 + t2 + tLeft;
        w[j + len] = w0 + t2 - tLeft;
        w[j + 2 * len] = w0 - t2 + tRight;
        w[j + 3 * len] = w0 - t2 - tRight;
      }
    }
  }

  /** Undoes {@link #forwardLayers}, up to a factor of 4. */
  private static void inverseLayers(int[] w, int lgLen) {
    int len = 1 << lgLen;
    for (int start = 0, m = (N / 4) >> lgLen; start < N; start += 4 * len, m++) {
      long outer = INVERSE[m];
      long left = INVERSE[2 * m];
      long right = INVERSE[2 * m + 1];
      for (int j = start; j < start + len; j++) {
        int w0 = w[j];
        int w1 = w[j + len];
        int w2 = w[j + 2 * len];
        int w3 = w[j + 3 * len];
        int tLeft = multiply(w0 - w1, left);
        int tRight = multiply(w2 - w3, right);
        w[j] = (w0 + w1) + (w2 + w3);
        w[j + len] = tLeft + tRight;
        w[j + 2 * len] = multiply((w0 + w1) - (w2 + w3), outer);
        w[j + 3 * len] = multiply(tLeft - tRight, outer);
      }
    }
  }

  /**
   * For any a: a * z mod± q, given z/q as a 64-bit fraction (after Plantard). The product overflows
   * to the fractional part of a * z/q, in [-1/2, 1/2) and within 2^-31. Times q that is within 2^-8
   * of the residue, so rounding is exact.
   */
  static int multiply(int a, long zOverQ) {
    return (int) ((((a * zOverQ) >> 32) * Q + (1L << 31)) >> 32);
  }

  /** For |a| <= 8q^2 < 2^49: a residue with |r| < 0.7q, from a quotient estimated to within 1/6. */
  static int reduce(long a) {
    return (int) (a - (((a >> 20) * BARRETT + (1L << 33)) >> 34) * Q);
  }

  /** For a public |z| < q/2: z/q in units of 2^-64, to within one unit. */
  static long fraction(int z) {
    long scaled = (long) z << 32;
    return (Math.floorDiv(scaled, Q) << 32) + ((long) Math.floorMod(scaled, Q) << 32) / Q;
  }
}
