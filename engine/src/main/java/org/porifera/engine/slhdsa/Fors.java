package org.porifera.engine.slhdsa;

/** FORS: FIPS 205, section 8. Its part of the signature follows R. */
final class Fors extends Forest {
  static final int PIECE_LEAVES = 1024;

  private final Indices indices;
  private final int keyPair;

  Fors(SlhDsaParams params, Indices indices, byte[] signature) {
    super(params.n, params.a, params.k, PIECE_LEAVES, signature);
    this.indices = indices;
    this.keyPair = indices.leaf[0];
  }

  /** Algorithm 16, line 4: puts the secret value of each signed leaf into the signature. */
  void revealSecrets(Workspace workspace) {
    TweakableHash hash = workspace.hash;
    for (int tree = 0; tree < trees; tree++) {
      hash.batch.add(
          locate(hash.address).forsPrf(keyPair, signedIndex(tree)), 0, secretOffset(tree));
    }
    hash.runChains(workspace.skSeed, signature);
  }

  /** Algorithm 17 (fors_pkFromSig). */
  byte[] publicKeyFromSignature(TweakableHash hash) {
    byte[] nodes = new byte[trees * n];
    for (int tree = 0; tree < trees; tree++) {
      hash.batch.add(nodeAddress(hash.address, 0, signedIndex(tree)), secretOffset(tree), tree * n);
    }
    hash.runChains(signature, nodes);
    followPaths(hash, nodes, 0, trees);
    return publicKey(hash, nodes);
  }

  /** Algorithm 17, lines 21 to 24. */
  byte[] publicKey(TweakableHash hash, byte[] roots) {
    byte[] publicKey = new byte[n];
    hash.batch.add(locate(hash.address).forsRoots(keyPair), 0, 0);
    hash.runCompressions(trees, roots, publicKey);
    return publicKey;
  }

  /** Algorithm 14 (fors_skGen), then F. */
  @Override
  void leaves(Workspace workspace, int first, int count) {
    TweakableHash hash = workspace.hash;
    Address address = locate(hash.address);
    for (int i = 0; i < count; i++) {
      hash.batch.add(address.forsPrf(keyPair, first + i), 0, i * n);
    }
    hash.runChains(workspace.skSeed, workspace.nodes);
    for (int i = 0; i < count; i++) {
      hash.batch.add(address.forsNode(keyPair, 0, first + i), i * n, i * n);
    }
    hash.runChains(workspace.nodes, workspace.nodes);
  }

  @Override
  Address nodeAddress(Address address, int level, int index) {
    return locate(address).forsNode(keyPair, level, index);
  }

  @Override
  int signedLeaf(int tree) {
    return indices.fors[tree];
  }

  @Override
  int pathOffset(int tree) {
    return secretOffset(tree) + n;
  }

  private int secretOffset(int tree) {
    return n + tree * (1 + height) * n;
  }

  private Address locate(Address address) {
    return address.inTree(0, indices.tree[0]);
  }
}
