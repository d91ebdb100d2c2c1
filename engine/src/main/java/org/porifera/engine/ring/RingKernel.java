package org.porifera.engine.ring;

import static org.porifera.engine.ring.Twiddles.LAYERS;
import static org.porifera.engine.ring.Zq.N;
import static org.porifera.engine.ring.Zq.Q;

/**
 * The arithmetic that dominates ML-DSA. Every coefficient, in and out of the public methods, lies
 * in (-q, q). {@code scratch} is another polynomial, which ends as secret as the input.
 *
 * <p>The transforms have constant geometry (Pease): every layer combines coefficients i and i +
 * 128, and writes them to 2i and 2i + 1. That rotates the index by one bit, so eight layers restore
 * the standard's order, and one long loop serves every layer at every vector width. A back end
 * supplies that loop, its inverse and the product.
 */
public abstract class RingKernel {
  /** The most terms of a {@link #dot}: l + 1, for the largest l. */
  public static final int MAX_TERMS = 8;

  /** FIPS 204, Algorithm 41, in place. Each layer adds less than q, so the values stay below 9q. */
  public final void ntt(int[] w, int[] scratch) {
    for (int layer = 0; layer < LAYERS; layer += 2) {
      forwardLayer(w, scratch, Twiddles.forward(layer));
      forwardLayer(scratch, w, Twiddles.forward(layer + 1));
    }
    reduce(w);
  }

  /**
   * FIPS 204, Algorithm 42, in place. The results are exactly the residues mod± q. Each layer at
   * most doubles the values, so one reduction halfway keeps them below 16q.
   */
  public final void inverseNtt(int[] wHat, int[] scratch) {
    for (int layer = LAYERS - 1; layer > 0; layer -= 2) {
      inverseLayer(wHat, scratch, Twiddles.inverse(layer));
      inverseLayer(scratch, wHat, Twiddles.inverse(layer - 1));
      if (layer - 1 == LAYERS / 2) {
        reduce(wHat);
      }
    }
    divideByN(wHat);
  }

  /**
   * The sum of aHat[j] * bHat[j], coefficient by coefficient, over all j of {@code aHat}.
   *
   * <p>Each coefficient is summed twice: exactly modulo 2^32, and roughly in units of 2^23, by
   * {@link Zq#roughProduct}. {@link Zq#fromSums} makes the residue of those.
   */
  public abstract void dot(int[] out, int[][] aHat, int[][] bHat, int[] scratch);

  /**
   * With t = z[i] * in[i + 128]: out[2i] = in[i] + t, out[2i + 1] = in[i] - t. It may overwrite in.
   */
  protected abstract void forwardLayer(int[] in, int[] out, Twiddles zetas);

  /** out[i] = in[2i] + in[2i + 1], out[i + 128] = z[i] * (in[2i] - in[2i + 1]). */
  protected abstract void inverseLayer(int[] in, int[] out, Twiddles zetas);

  private static void reduce(int[] w) {
    for (int i = 0; i < N; i++) {
      w[i] = Zq.reduce(w[i]);
    }
  }

  /**
   * As q = 1 mod 256, a - (a mod 256) * q is a multiple of 256. For |a| < 16q its quotient r lies
   * in (-17q/16, q/16), so adding q to those below -(q - 1)/2 centres it.
   */
  private static void divideByN(int[] w) {
    for (int i = 0; i < N; i++) {
      int a = w[i];
      int r = (a >> 8) - (a & 255) * ((Q - 1) / N);
      w[i] = r + (((r + (Q - 1) / 2) >> 31) & Q);
    }
  }
}
