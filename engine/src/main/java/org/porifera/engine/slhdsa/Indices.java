package org.porifera.engine.slhdsa;

import org.porifera.engine.core.Message;

/** The leaves that a message selects: FIPS 205, Algorithm 19, lines 5 to 10. */
final class Indices {
  /** The leaf of each FORS tree. */
  final int[] fors;

  /** The XMSS tree in each layer, and its leaf. */
  final long[] tree;

  final int[] leaf;

  /** All zero, as key generation needs them. */
  Indices(SlhDsaParams params) {
    fors = new int[params.k];
    tree = new long[params.d];
    leaf = new int[params.d];
  }

  static Indices select(SlhDsaParams params, byte[] r, byte[] publicKey, Message message) {
    int leafBits = params.xmssHeight();
    int treeBits = params.h - leafBits;
    int treeEnd = wholeBytes(params.k * params.a) + wholeBytes(treeBits);
    int leafEnd = treeEnd + wholeBytes(leafBits);
    byte[] digest = MessageHash.digest(params, r, publicKey, message, leafEnd / Byte.SIZE);

    Indices indices = new Indices(params);
    for (int i = 0; i < params.k; i++) {
      indices.fors[i] = (int) bits(digest, i * params.a, params.a);
    }
    indices.tree[0] = bits(digest, treeEnd - treeBits, treeBits);
    indices.leaf[0] = (int) bits(digest, leafEnd - leafBits, leafBits);
    for (int layer = 1; layer < params.d; layer++) {
      indices.tree[layer] = indices.tree[layer - 1] >>> leafBits;
      indices.leaf[layer] = (int) indices.tree[layer - 1] & ((1 << leafBits) - 1);
    }
    return indices;
  }

  /** Rounds a number of bits up to a multiple of 8. */
  private static int wholeBytes(int bits) {
    return (bits + 7) & ~7;
  }

  /** Up to 64 bits as a big-endian number: both toInt with its modulus, and a digit of base_2b. */
  private static long bits(byte[] in, int firstBit, int count) {
    long value = 0;
    for (int bit = firstBit; bit < firstBit + count; bit++) {
      value = value << 1 | ((in[bit >>> 3] >>> (7 - (bit & 7))) & 1);
    }
    return value;
  }
}
