package org.porifera.engine.slhdsa;

import java.util.Arrays;
import org.porifera.engine.core.Wipe;
import org.porifera.engine.lanes.Backend;

/** What one thread needs to build trees from SK.seed. */
final class Workspace {
  final byte[] skSeed;
  final TweakableHash hash;

  /** The WOTS+ chains of a piece, or of all the signed leaves. */
  final byte[] chains;

  /** One level of a piece. */
  final byte[] nodes;

  Workspace(SlhDsaParams params, byte[] privateKey, Backend backend) {
    int n = params.n;
    int chainCount = Math.max(Hypertree.PIECE_LEAVES, params.d) * params.len();
    byte[] pkSeed = Arrays.copyOfRange(privateKey, 2 * n, 3 * n);
    hash = TweakableHash.create(params, pkSeed, backend, Math.max(chainCount, Fors.PIECE_LEAVES));
    chains = new byte[chainCount * n];
    nodes = new byte[Fors.PIECE_LEAVES * n];
    skSeed = Arrays.copyOf(privateKey, n);
  }

  void wipe() {
    hash.wipe();
    Wipe.bytes(skSeed);
    Wipe.bytes(chains);
    Wipe.bytes(nodes);
  }
}
