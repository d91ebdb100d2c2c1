package org.porifera.engine.mldsa;

import static org.porifera.engine.mldsa.MlDsaParams.D;
import static org.porifera.engine.ring.Zq.N;

import org.porifera.engine.core.Wipe;
import org.porifera.engine.ring.RingKernel;

/** FIPS 204, Algorithm 7, lines 1 to 4: a private key's vectors in the NTT domain. */
final class SecretVectors {
  final int[][] s1Hat;
  final int[][] s2Hat;
  final int[][] t0Hat;

  SecretVectors(MlDsaParams params, byte[] sk, RingKernel ring) {
    s1Hat = decode(sk, params.sOffset(0), params.l, params.eta, params.etaBits, ring);
    s2Hat = decode(sk, params.sOffset(params.l), params.k, params.eta, params.etaBits, ring);
    t0Hat = decode(sk, params.t0Offset(0), params.k, 1 << (D - 1), D, ring);
  }

  private static int[][] decode(
      byte[] sk, int offset, int count, int b, int bits, RingKernel ring) {
    int[][] vector = new int[count][N];
    int[] scratch = new int[N];
    for (int i = 0; i < count; i++) {
      Packing.unpackBelow(sk, offset + i * MlDsaParams.packedBytes(bits), b, bits, vector[i]);
      ring.ntt(vector[i], scratch);
    }
    Wipe.rows(scratch);
    return vector;
  }

  void wipe() {
    Wipe.rows(s1Hat);
    Wipe.rows(s2Hat);
    Wipe.rows(t0Hat);
  }
}
