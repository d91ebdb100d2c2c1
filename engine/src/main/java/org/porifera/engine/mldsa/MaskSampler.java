package org.porifera.engine.mldsa;

import static org.porifera.engine.mldsa.MlDsaParams.HASH_BYTES;

import org.porifera.engine.core.Wipe;
import org.porifera.engine.lanes.Backend;
import org.porifera.engine.sponge.SpongeShape;

/** FIPS 204, Algorithm 34 (ExpandMask). Secret. */
final class MaskSampler {
  private final MlDsaParams params;
  private final Streams streams;
  private final byte[][] packed;

  MaskSampler(MlDsaParams params, Backend backend) {
    this.params = params;
    this.streams = new Streams(backend, SpongeShape.SHAKE256, params.l);
    this.packed = new byte[params.l][MlDsaParams.packedBytes(params.zBits) + streams.blockBytes()];
  }

  void expand(byte[] rhoDoublePrime, int kappa, int[][] y) {
    streams.start(rhoDoublePrime, HASH_BYTES);
    for (int r = 0; r < params.l; r++) {
      streams.endInput(r, HASH_BYTES, kappa + r);
    }
    int length = MlDsaParams.packedBytes(params.zBits);
    for (int offset = 0; offset < length; offset += streams.blockBytes()) {
      streams.advance();
      for (int r = 0; r < params.l; r++) {
        streams.read(r, packed[r], offset);
      }
    }
    for (int r = 0; r < params.l; r++) {
      Packing.unpackBelow(packed[r], 0, params.gamma1, params.zBits, y[r]);
    }
  }

  void wipe() {
    streams.wipe();
    for (byte[] bytes : packed) {
      Wipe.bytes(bytes);
    }
  }
}
