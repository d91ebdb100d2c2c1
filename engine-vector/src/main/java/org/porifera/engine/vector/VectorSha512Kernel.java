package org.porifera.engine.vector;

import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.ROR;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;
import org.porifera.engine.core.Sha2Constants;
import org.porifera.engine.core.Sha512Core;
import org.porifera.engine.lanes.LaneKernel;
import org.porifera.engine.lanes.Sha512Lanes;

/** {@link VectorSha256Kernel} with 64-bit words: FIPS 180-4, section 6.4.2. */
final class VectorSha512Kernel implements LaneKernel<Sha512Lanes> {
  private static final VectorSpecies<Long> SPECIES = LongVector.SPECIES_PREFERRED;

  @Override
  public int minLanes() {
    return 2;
  }

  @Override
  public void run(Sha512Lanes lanes, int count) {
    long[][] state = lanes.state();
    long[][] block = lanes.block();
    for (int lane = 0; lane < count; lane += SPECIES.length()) {
      LongVector a = LongVector.fromArray(SPECIES, state[0], lane);
      LongVector b = LongVector.fromArray(SPECIES, state[1], lane);
      LongVector c = LongVector.fromArray(SPECIES, state[2], lane);
      LongVector d = LongVector.fromArray(SPECIES, state[3], lane);
      LongVector e = LongVector.fromArray(SPECIES, state[4], lane);
      LongVector f = LongVector.fromArray(SPECIES, state[5], lane);
      LongVector g = LongVector.fromArray(SPECIES, state[6], lane);
      LongVector h = LongVector.fromArray(SPECIES, state[7], lane);
      for (int t = 0; t < Sha512Core.ROUNDS; t++) {
        LongVector w = LongVector.fromArray(SPECIES, block[t & 15], lane);
        if (t < Sha512Core.ROUNDS - 16) {
          LongVector x = LongVector.fromArray(SPECIES, block[(t + 1) & 15], lane);
          LongVector y = LongVector.fromArray(SPECIES, block[(t + 14) & 15], lane);
          LongVector sigma0 =
              x.lanewise(ROR, 1)
                  .lanewise(XOR, x.lanewise(ROR, 8))
                  .lanewise(XOR, x.lanewise(LSHR, 7));
          LongVector sigma1 =
              y.lanewise(ROR, 19)
                  .lanewise(XOR, y.lanewise(ROR, 61))
                  .lanewise(XOR, y.lanewise(LSHR, 6));
          LongVector w9 = LongVector.fromArray(SPECIES, block[(t + 9) & 15], lane);
          w.add(w9).add(sigma0).add(sigma1).intoArray(block[t & 15], lane);
        }
        LongVector sum1 =
            e.lanewise(ROR, 14)
                .lanewise(XOR, e.lanewise(ROR, 18))
                .lanewise(XOR, e.lanewise(ROR, 41));
        LongVector ch = g.lanewise(XOR, e.and(f.lanewise(XOR, g)));
        LongVector t1 = h.add(w.add(Sha2Constants.k512(t))).add(ch).add(sum1);
        LongVector sum0 =
            a.lanewise(ROR, 28)
                .lanewise(XOR, a.lanewise(ROR, 34))
                .lanewise(XOR, a.lanewise(ROR, 39));
        LongVector maj = b.lanewise(XOR, a.lanewise(XOR, b).and(b.lanewise(XOR, c)));
        h = g;
        g = f;
        f = e;
        e = d.add(t1);
        d = c;
        c = b;
        b = a;
        a = t1.add(maj).add(sum0);
      }
      a.add(LongVector.fromArray(SPECIES, state[0], lane)).intoArray(state[0], lane);
      b.add(LongVector.fromArray(SPECIES, state[1], lane)).intoArray(state[1], lane);
      c.add(LongVector.fromArray(SPECIES, state[2], lane)).intoArray(state[2], lane);
      d.add(LongVector.fromArray(SPECIES, state[3], lane)).intoArray(state[3], lane);
      e.add(LongVector.fromArray(SPECIES, state[4], lane)).intoArray(state[4], lane);
      f.add(LongVector.fromArray(SPECIES, state[5], lane)).intoArray(state[5], lane);
      g.add(LongVector.fromArray(SPECIES, state[6], lane)).intoArray(state[6], lane);
      h.add(LongVector.fromArray(SPECIES, state[7], lane)).intoArray(state[7], lane);
    }
  }
}
