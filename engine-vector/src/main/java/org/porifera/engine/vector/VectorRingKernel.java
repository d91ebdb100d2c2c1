package org.porifera.engine.vector;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static org.porifera.engine.ring.Twiddles.BUTTERFLIES;
import static org.porifera.engine.ring.Zq.N;
import static org.porifera.engine.ring.Zq.Q;

import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;
import org.porifera.engine.ring.RingKernel;
import org.porifera.engine.ring.Twiddles;

/**
 * Ring arithmetic on vectors of 32-bit lanes. The formulas and their bounds are those of {@link
 * Twiddles} and {@link Zq}, written out: C2 does not always inline a helper, and then boxes its
 * vectors.
 */
final class VectorRingKernel extends RingKernel {
  private static final VectorSpecies<Integer> SPECIES = IntVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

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

  @Override
  protected void forwardLayer(int[] in, int[] out, Twiddles zetas) {
    forward(in, out, zetas, BUTTERFLIES);
  }

  @Override
  protected void inverseLayer(int[] in, int[] out, Twiddles zetas) {
    inverse(in, out, zetas, BUTTERFLIES);
  }

  @Override
  public void dot(int[] out, int[][] aHat, int[][] bHat, int[] scratch) {
    sumProducts(out, aHat, bHat, N);
  }

  /** Calls each loop with nothing to do, for {@link WarmUp}. */
  static void runEmpty(int[][] w) {
    forward(w[0], w[1], Twiddles.forward(0), 0);
    inverse(w[0], w[1], Twiddles.inverse(0), 0);
    sumProducts(w[0], w, w, 0);
  }

  private static void forward(int[] in, int[] out, Twiddles zetas, int count) {
    for (int i = 0; i < count; i += LANES) {
      IntVector u = IntVector.fromArray(SPECIES, in, i);
      IntVector a = IntVector.fromArray(SPECIES, in, i + BUTTERFLIES);
      IntVector high = IntVector.fromArray(SPECIES, zetas.high, i);
      IntVector aHigh = a.lanewise(ASHR, 14);
      IntVector cross =
          aHigh.mul(IntVector.fromArray(SPECIES, zetas.low, i)).add(a.and(0x3fff).mul(high));
      IntVector t = aHigh.mul(high).add(3).add(cross.lanewise(ASHR, 14)).lanewise(ASHR, 2);
      IntVector product = a.mul(IntVector.fromArray(SPECIES, zetas.z, i)).sub(t.mul(Q));
      IntVector even = u.add(product);
      IntVector odd = u.sub(product);
      even.rearrange(SPREAD_LOW).blend(odd.rearrange(SPREAD_LOW), ODD_LANES).intoArray(out, 2 * i);
      even.rearrange(SPREAD_HIGH)
          .blend(odd.rearrange(SPREAD_HIGH), ODD_LANES)
          .intoArray(out, 2 * i + LANES);
    }
  }

  private static void inverse(int[] in, int[] out, Twiddles zetas, int count) {
    for (int i = 0; i < count; i += LANES) {
      IntVector first = IntVector.fromArray(SPECIES, in, 2 * i);
      IntVector second = IntVector.fromArray(SPECIES, in, 2 * i + LANES);
      IntVector even =
          first.rearrange(GATHER_EVEN).blend(second.rearrange(GATHER_EVEN), UPPER_LANES);
      IntVector odd = first.rearrange(GATHER_ODD).blend(second.rearrange(GATHER_ODD), UPPER_LANES);
      even.add(odd).intoArray(out, i);
      IntVector a = even.sub(odd);
      IntVector high = IntVector.fromArray(SPECIES, zetas.high, i);
      IntVector aHigh = a.lanewise(ASHR, 14);
      IntVector cross =
          aHigh.mul(IntVector.fromArray(SPECIES, zetas.low, i)).add(a.and(0x3fff).mul(high));
      IntVector t = aHigh.mul(high).add(3).add(cross.lanewise(ASHR, 14)).lanewise(ASHR, 2);
      a.mul(IntVector.fromArray(SPECIES, zetas.z, i)).sub(t.mul(Q)).intoArray(out, i + BUTTERFLIES);
    }
  }

  private static void sumProducts(int[] out, int[][] aHat, int[][] bHat, int count) {
    for (int i = 0; i < count; i += LANES) {
      IntVector wrapped = IntVector.zero(SPECIES);
      IntVector rough = IntVector.zero(SPECIES);
      for (int j = 0; j < aHat.length; j++) {
        IntVector a = IntVector.fromArray(SPECIES, aHat[j], i);
        IntVector b = IntVector.fromArray(SPECIES, bHat[j], i);
        IntVector upper = a.mul(b.lanewise(ASHR, 16));
        IntVector lower = a.lanewise(ASHR, 8).mul(b.and(0xffff)).lanewise(ASHR, 8);
        wrapped = wrapped.add(a.mul(b));
        rough = rough.add(upper.add(lower).lanewise(ASHR, 7));
      }
      IntVector t = rough.add(rough.lanewise(ASHR, 10)).add(rough.lanewise(ASHR, 20));
      IntVector r = wrapped.sub(t.mul(Q));
      r.sub(r.add(1 << 22).lanewise(ASHR, 23).mul(Q)).intoArray(out, i);
    }
  }
}
