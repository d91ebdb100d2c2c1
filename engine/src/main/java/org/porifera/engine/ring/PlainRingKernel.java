package org.porifera.engine.ring;

import static org.porifera.engine.ring.Twiddles.BUTTERFLIES;
import static org.porifera.engine.ring.Zq.N;

import java.util.Arrays;

/**
 * Ring arithmetic as loops that C2 turns into SIMD code by itself. It cannot interleave, so each
 * layer has a loop for the products and a scalar one for the butterflies.
 */
public final class PlainRingKernel extends RingKernel {
  public static final PlainRingKernel INSTANCE = new PlainRingKernel();

  private PlainRingKernel() {}

  @Override
  public void forwardLayer(int[] in, int[] out, Twiddles zetas) {
    multiplyUpperHalf(in, zetas.z, zetas.high, zetas.low);
    for (int i = 0; i < BUTTERFLIES; i++) {
      int u = in[i];
      int t = in[i + BUTTERFLIES];
      out[2 * i] = u + t;
      out[2 * i + 1] = u - t;
    }
  }

  @Override
  public void inverseLayer(int[] in, int[] out, Twiddles zetas) {
    for (int i = 0; i < BUTTERFLIES; i++) {
      int u = in[2 * i];
      int v = in[2 * i + 1];
      out[i] = u + v;
      out[i + BUTTERFLIES] = u - v;
    }
    multiplyUpperHalf(out, zetas.z, zetas.high, zetas.low);
  }

  @Override
  public void dot(int[] out, int[][] aHat, int[][] bHat, int[] scratch) {
    Arrays.fill(out, 0);
    Arrays.fill(scratch, 0);
    for (int j = 0; j < aHat.length; j++) {
      addProducts(out, scratch, aHat[j], bHat[j]);
    }
    for (int i = 0; i < N; i++) {
      out[i] = Zq.fromSums(out[i], scratch[i]);
    }
  }

  private static void multiplyUpperHalf(int[] w, int[] z, int[] high, int[] low) {
    for (int i = 0; i < BUTTERFLIES; i++) {
      w[i + BUTTERFLIES] = Twiddles.multiply(w[i + BUTTERFLIES], z[i], high[i], low[i]);
    }
  }

  /** As one loop, JDK 17 does not always vectorise this. */
  private static void addProducts(int[] wrapped, int[] rough, int[] a, int[] b) {
    for (int i = 0; i < N; i++) {
      wrapped[i] += a[i] * b[i];
    }
    for (int i = 0; i < N; i++) {
      rough[i] += Zq.roughProduct(a[i], b[i]);
    }
  }
}
