package org.porifera.engine.vector;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static org.porifera.engine.ring.Zq.N;
import static org.porifera.engine.ring.Zq.Q;

import java.util.function.IntUnaryOperator;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;
import org.porifera.engine.ring.RingKernel;
import org.porifera.engine.ring.Zetas;

/**
 * Ring arithmetic on vectors of 32-bit lanes.
 *
 * <p>The transforms have constant geometry (Pease): every layer combines coefficients i and i +
 * 128, and writes them to 2i and 2i + 1. That rotates the index by one bit, so eight layers restore
 * the standard's order, and one small loop serves every layer at every vector width.
 *
 * <p>The Vector API has no high multiplication. So a product with a constant z is a * z - t * q in
 * wrapping arithmetic, where the quotient t is estimated from 14-bit halves: see {@link #multiply}.
 */
final class VectorRingKernel implements RingKernel {
  private static final VectorSpecies<Integer> SPECIES = IntVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();
  private static final int HALF = N / 2;
  private static final int LAYERS = 8;

  private static final VectorShuffle<Integer> SPREAD_LOW =
      VectorShuffle.fromOp(SPECIES, i -> i / 2);
  private static final VectorShuffle<Integer> SPREAD_HIGH =
      VectorShuffle.fromOp(SPECIES, i -> (i + LANES) / 2);
  private static final VectorShuffle<Integer> GATHER_EVEN =
      VectorShuffle.fromOp(SPECIES, i -> 2 * i % LANES);
  private static final VectorShuffle<Integer> GATHER_ODD =
      VectorShuffle.fromOp(SPECIES, i -> 2 * i % LANES + 1);
  private static final VectorMask<Integer> ODD_LANES =
      VectorMask.fromLong(SPECIES, 0xaaaaaaaaaaaaaaaaL);
  private static final VectorMask<Integer> UPPER_LANES =
      VectorMask.fromLong(SPECIES, -1L << (LANES / 2));

  private static final Factors[] FORWARD = new Factors[LAYERS];
  private static final Factors[] INVERSE = new Factors[LAYERS];
  private static final Factors INVERSE_OF_N = new Factors(1, i -> Zetas.INVERSE_OF_N);
  private static final Factors TWO_TO_12 = new Factors(1, i -> 1 << 12);
  private static final Factors TWO_TO_24 = new Factors(1, i -> (1 << 24) % Q);

  static {
    for (int layer = 0; layer < LAYERS; layer++) {
      int blocks = 1 << layer;
      FORWARD[layer] = new Factors(blocks, block -> Zetas.forward(blocks + block));
      INVERSE[layer] = new Factors(blocks, block -> Zetas.inverse(blocks + block));
    }
  }

  /** Public factors |z| <= q/2 that repeat with a period, each with z * 2^30 / q in two parts. */
  private static final class Factors {
    final int[] z;
    final int[] high;
    final int[] low;

    Factors(int period, IntUnaryOperator factor) {
      z = new int[Math.max(period, LANES)];
      high = new int[z.length];
      low = new int[z.length];
      for (int i = 0; i < z.length; i++) {
        z[i] = factor.applyAsInt(i % period);
        int scaled = (int) Math.floorDiv(((long) z[i] << 30) + Q / 2, Q);
        high[i] = scaled >> 14;
        low[i] = scaled & 0x3fff;
      }
    }
  }

  /** Each layer adds less than q, so the values stay below 9q until the reduction. */
  @Override
  public void ntt(int[] w, int[] scratch) {
    for (int layer = 0; layer < LAYERS; layer += 2) {
      forwardLayer(w, scratch, FORWARD[layer], HALF);
      forwardLayer(scratch, w, FORWARD[layer + 1], HALF);
    }
    reduceAll(w, N);
  }

  @Override
  public void inverseNtt(int[] wHat, int[] scratch) {
    for (int layer = LAYERS - 1; layer > 0; layer -= 2) {
      inverseLayer(wHat, scratch, INVERSE[layer], HALF);
      inverseLayer(scratch, wHat, INVERSE[layer - 1], HALF);
    }
    scaleAndCenter(wHat, N);
  }

  @Override
  public void dot(int[] out, int[][] aHat, int[][] bHat) {
    dot(out, aHat, bHat, N);
  }

  /** Calls each loop with nothing to do, for {@link WarmUp}. */
  static void runEmpty(int[][] w) {
    forwardLayer(w[0], w[1], INVERSE_OF_N, 0);
    inverseLayer(w[0], w[1], INVERSE_OF_N, 0);
    reduceAll(w[0], 0);
    scaleAndCenter(w[0], 0);
    dot(w[0], w, w, 0);
  }

  private static void forwardLayer(int[] in, int[] out, Factors zetas, int count) {
    for (int i = 0; i < count; i += LANES) {
      IntVector u = IntVector.fromArray(SPECIES, in, i);
      IntVector t = multiply(IntVector.fromArray(SPECIES, in, i + HALF), zetas, i);
      IntVector sum = u.add(t);
      IntVector difference = u.sub(t);
      sum.rearrange(SPREAD_LOW)
          .blend(difference.rearrange(SPREAD_LOW), ODD_LANES)
          .intoArray(out, 2 * i);
      sum.rearrange(SPREAD_HIGH)
          .blend(difference.rearrange(SPREAD_HIGH), ODD_LANES)
          .intoArray(out, 2 * i + LANES);
    }
  }

  /** Both outputs are below q again. */
  private static void inverseLayer(int[] in, int[] out, Factors zetas, int count) {
    for (int i = 0; i < count; i += LANES) {
      IntVector first = IntVector.fromArray(SPECIES, in, 2 * i);
      IntVector second = IntVector.fromArray(SPECIES, in, 2 * i + LANES);
      IntVector u = first.rearrange(GATHER_EVEN).blend(second.rearrange(GATHER_EVEN), UPPER_LANES);
      IntVector v = first.rearrange(GATHER_ODD).blend(second.rearrange(GATHER_ODD), UPPER_LANES);
      multiply(u.sub(v), zetas, i).intoArray(out, i + HALF);
      reduce(u.add(v)).intoArray(out, i);
    }
  }

  private static void reduceAll(int[] w, int count) {
    for (int i = 0; i < count; i += LANES) {
      reduce(IntVector.fromArray(SPECIES, w, i)).intoArray(w, i);
    }
  }

  /** As {@link Zq#centered} of {@link Zq#positive}, after dividing by 256. */
  private static void scaleAndCenter(int[] w, int count) {
    for (int i = 0; i < count; i += LANES) {
      IntVector a = multiply(IntVector.fromArray(SPECIES, w, i), INVERSE_OF_N, 0);
      a = a.add(a.lanewise(ASHR, 31).and(Q));
      a.sub(Q).add(a.sub((Q + 1) / 2).lanewise(ASHR, 31).and(Q)).intoArray(w, i);
    }
  }

  /**
   * Schoolbook on 12-bit halves. Over 8 terms below 2^23, each of the three sums stays below 2^27.
   */
  private static void dot(int[] out, int[][] aHat, int[][] bHat, int count) {
    for (int i = 0; i < count; i += LANES) {
      IntVector high = IntVector.zero(SPECIES);
      IntVector middle = IntVector.zero(SPECIES);
      IntVector low = IntVector.zero(SPECIES);
      for (int j = 0; j < aHat.length; j++) {
        IntVector a = IntVector.fromArray(SPECIES, aHat[j], i);
        IntVector b = IntVector.fromArray(SPECIES, bHat[j], i);
        IntVector a1 = a.lanewise(ASHR, 12);
        IntVector b1 = b.lanewise(ASHR, 12);
        IntVector a0 = a.and(0xfff);
        IntVector b0 = b.and(0xfff);
        high = high.add(a1.mul(b1));
        middle = middle.add(a1.mul(b0).add(a0.mul(b1)));
        low = low.add(a0.mul(b0));
      }
      reduce(multiply(high, TWO_TO_24, 0).add(multiply(middle, TWO_TO_12, 0)).add(low))
          .intoArray(out, i);
    }
  }

  /**
   * For |a| < 2^28: a residue of a * z with |r| < q. The sum below is 4az/q, less up to 2 for the
   * bits dropped, give or take 1/2 for the rounded constant. So t - az/q lies in [-5/8, 7/8].
   */
  private static IntVector multiply(IntVector a, Factors factors, int index) {
    int i = index & (factors.z.length - 1);
    IntVector zHigh = IntVector.fromArray(SPECIES, factors.high, i);
    IntVector aHigh = a.lanewise(ASHR, 14);
    IntVector cross =
        aHigh.mul(IntVector.fromArray(SPECIES, factors.low, i)).add(a.and(0x3fff).mul(zHigh));
    IntVector t = aHigh.mul(zHigh).add(3).add(cross.lanewise(ASHR, 14)).lanewise(ASHR, 2);
    return a.mul(IntVector.fromArray(SPECIES, factors.z, i)).sub(t.mul(Q));
  }

  /** As {@link Zq#reduce}. */
  private static IntVector reduce(IntVector a) {
    return a.sub(a.add(1 << 22).lanewise(ASHR, 23).mul(Q));
  }
}
