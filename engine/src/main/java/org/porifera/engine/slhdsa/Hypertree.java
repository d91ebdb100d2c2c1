package org.porifera.engine.slhdsa;

import static org.porifera.engine.slhdsa.SlhDsaParams.LEN2;
import static org.porifera.engine.slhdsa.SlhDsaParams.LG_W;
import static org.porifera.engine.slhdsa.SlhDsaParams.W;

/**
 * One XMSS tree from each layer, with their WOTS+ keys: FIPS 205, sections 5 to 7. The message's
 * digest selects all the trees, so they are built side by side and only then sign each other's
 * roots.
 */
final class Hypertree extends Forest {
  static final int PIECE_LEAVES = 16;

  private final Indices indices;
  private final int firstLayer;
  private final int len;
  private final int offset;
  private final int xmssBytes;

  private Hypertree(
      SlhDsaParams params, Indices indices, int firstLayer, byte[] signature, int offset) {
    super(params.n, params.xmssHeight(), params.d - firstLayer, PIECE_LEAVES, signature);
    this.indices = indices;
    this.firstLayer = firstLayer;
    this.len = params.len();
    this.offset = offset;
    this.xmssBytes = params.xmssBytes();
  }

  static Hypertree inSignature(SlhDsaParams params, Indices indices, byte[] signature) {
    return new Hypertree(params, indices, 0, signature, params.n + params.forsBytes());
  }

  /** The one tree whose root is PK.root. */
  static Hypertree topLayer(SlhDsaParams params) {
    return new Hypertree(
        params, new Indices(params), params.d - 1, new byte[params.xmssBytes()], 0);
  }

  /**
   * Algorithm 7 (wots_sign) in every layer, where each signs the next n bytes of {@code messages}.
   */
  void sign(Workspace workspace, byte[] messages) {
    TweakableHash hash = workspace.hash;
    int[] digits = new int[trees * len];
    for (int tree = 0; tree < trees; tree++) {
      writeDigits(messages, tree * n, digits, tree * len);
      Address address = locate(hash.address, tree);
      for (int chain = 0; chain < len; chain++) {
        hash.batch.add(address.wotsPrf(signedLeaf(tree), chain), 0, (tree * len + chain) * n);
      }
    }
    hash.runChains(workspace.skSeed, workspace.chains);
    for (int job : ascending(digits, /* reversed= */ true)) {
      int tree = job / len;
      int chain = job % len;
      Address address = locate(hash.address, tree).wotsHash(signedLeaf(tree), chain, 0);
      hash.batch.addChain(address, job * n, chainOffset(tree, chain), digits[job]);
    }
    hash.runChains(workspace.chains, signature);
  }

  /** Algorithm 13 (ht_verify) up to its comparison: turns the FORS key into the root, in place. */
  void rootFromSignature(TweakableHash hash, byte[] node) {
    int[] digits = new int[len];
    byte[] chainEnds = new byte[len * n];
    for (int tree = 0; tree < trees; tree++) {
      // Algorithm 8 (wots_pkFromSig).
      writeDigits(node, 0, digits, 0);
      Address address = locate(hash.address, tree);
      for (int chain : ascending(digits, /* reversed= */ false)) {
        address.wotsHash(signedLeaf(tree), chain, digits[chain]);
        hash.batch.addChain(address, chainOffset(tree, chain), chain * n, W - 1 - digits[chain]);
      }
      hash.runChains(signature, chainEnds);
      hash.batch.add(address.wotsPk(signedLeaf(tree)), 0, 0);
      hash.runCompressions(len, chainEnds, node);
      followPaths(hash, node, tree, 1);
    }
  }

  /** Algorithm 6 (wots_pkGen) for each leaf. */
  @Override
  void leaves(Workspace workspace, int first, int count) {
    TweakableHash hash = workspace.hash;
    for (int i = 0; i < count; i++) {
      Address address = locate(hash.address, (first + i) >>> height);
      for (int chain = 0; chain < len; chain++) {
        hash.batch.add(address.wotsPrf(keyPair(first + i), chain), 0, (i * len + chain) * n);
      }
    }
    hash.runChains(workspace.skSeed, workspace.chains);
    for (int i = 0; i < count; i++) {
      Address address = locate(hash.address, (first + i) >>> height);
      for (int chain = 0; chain < len; chain++) {
        int at = (i * len + chain) * n;
        hash.batch.addChain(address.wotsHash(keyPair(first + i), chain, 0), at, at, W - 1);
      }
    }
    hash.runChains(workspace.chains, workspace.chains);
    for (int i = 0; i < count; i++) {
      Address address = locate(hash.address, (first + i) >>> height);
      hash.batch.add(address.wotsPk(keyPair(first + i)), i * len * n, i * n);
    }
    hash.runCompressions(len, workspace.chains, workspace.nodes);
  }

  @Override
  Address nodeAddress(Address address, int level, int index) {
    int indexBits = height - level;
    return locate(address, index >>> indexBits).treeNode(level, index & ((1 << indexBits) - 1));
  }

  @Override
  int signedLeaf(int tree) {
    return indices.leaf[firstLayer + tree];
  }

  @Override
  int pathOffset(int tree) {
    return chainOffset(tree, len);
  }

  private int chainOffset(int tree, int chain) {
    return offset + tree * xmssBytes + chain * n;
  }

  private int keyPair(int leaf) {
    return leaf & ((1 << height) - 1);
  }

  private Address locate(Address address, int tree) {
    return address.inTree(firstLayer + tree, indices.tree[firstLayer + tree]);
  }

  /** Algorithm 7, lines 1 to 7: an n-byte message in base w, then its checksum. */
  private void writeDigits(byte[] message, int from, int[] digits, int to) {
    int len1 = len - LEN2;
    int checksum = 0;
    for (int i = 0; i < len1; i++) {
      digits[to + i] = (message[from + i / 2] >>> (i % 2 == 0 ? LG_W : 0)) & (W - 1);
      checksum += W - 1 - digits[to + i];
    }
    for (int i = len - 1; i >= len1; i--, checksum >>>= LG_W) {
      digits[to + i] = checksum & (W - 1);
    }
  }

  /** The positions of the digits in order of their values, by counting. */
  private static int[] ascending(int[] digits, boolean reversed) {
    int flip = reversed ? W - 1 : 0;
    int[] next = new int[W + 1];
    for (int digit : digits) {
      next[(digit ^ flip) + 1]++;
    }
    for (int digit = 1; digit < W; digit++) {
      next[digit] += next[digit - 1];
    }
    int[] order = new int[digits.length];
    for (int i = 0; i < digits.length; i++) {
      order[next[digits[i] ^ flip]++] = i;
    }
    return order;
  }
}
