package org.porifera.engine.slhdsa;

import java.util.Arrays;

/**
 * Merkle trees of one height, each with one signed leaf: the k trees of FORS, or one XMSS tree from
 * each layer. It stands for Algorithms 9 and 15 (xmss_node, fors_node), computed level by level,
 * and for the paths in Algorithms 10, 11, 16 and 17.
 *
 * <p>The nodes of a level are numbered across all trees. The leaves are cut into <em>pieces</em>
 * that threads build independently: a part of a tall tree, or several short ones.
 */
abstract class Forest {
  final int n;
  final int height;
  final int trees;
  final byte[] signature;
  private final int pieceLeaves;
  private final int pieceHeight;

  Forest(int n, int height, int trees, int pieceLeaves, byte[] signature) {
    this.n = n;
    this.height = height;
    this.trees = trees;
    this.signature = signature;
    this.pieceLeaves = pieceLeaves;
    this.pieceHeight = Math.min(height, Integer.numberOfTrailingZeros(pieceLeaves));
  }

  /** Computes {@code count} leaves into the start of the workspace's nodes. */
  abstract void leaves(Workspace workspace, int first, int count);

  abstract Address nodeAddress(Address address, int level, int index);

  /** The signed leaf's index within its tree. */
  abstract int signedLeaf(int tree);

  /** Where a tree's authentication path lies in the signature. */
  abstract int pathOffset(int tree);

  final int pieces() {
    return ((trees << height) + pieceLeaves - 1) / pieceLeaves;
  }

  /** Room for the highest nodes of all pieces. */
  final byte[] newPieceTops() {
    return new byte[(trees << (height - pieceHeight)) * n];
  }

  final void buildPiece(Workspace workspace, int piece, byte[] pieceTops) {
    int first = piece * pieceLeaves;
    int count = Math.min(pieceLeaves, (trees << height) - first);
    leaves(workspace, first, count);
    reduce(workspace.hash, workspace.nodes, first, count, 0, pieceHeight);
    System.arraycopy(
        workspace.nodes, 0, pieceTops, (first >>> pieceHeight) * n, (count >>> pieceHeight) * n);
  }

  /** Completes the paths once all pieces are built, and returns the roots. */
  final byte[] buildRoots(TweakableHash hash, byte[] pieceTops) {
    reduce(hash, pieceTops, 0, pieceTops.length / n, pieceHeight, height);
    return Arrays.copyOf(pieceTops, trees * n);
  }

  /** Replaces the signed leaves of {@code count} trees by the roots that their paths lead to. */
  final void followPaths(TweakableHash hash, byte[] nodes, int firstTree, int count) {
    byte[] pairs = new byte[2 * count * n];
    for (int level = 0; level < height; level++) {
      for (int i = 0; i < count; i++) {
        int index = signedIndex(firstTree + i) >>> level;
        int side = index & 1;
        System.arraycopy(nodes, i * n, pairs, (2 * i + side) * n, n);
        System.arraycopy(
            signature, pathOffset(firstTree + i) + level * n, pairs, (2 * i + 1 - side) * n, n);
        hash.batch.add(nodeAddress(hash.address, level + 1, index >>> 1), 2 * i * n, i * n);
      }
      hash.runCompressions(2, pairs, nodes);
    }
  }

  /** The signed leaf's index among the leaves of all trees. */
  final int signedIndex(int tree) {
    return tree << height | signedLeaf(tree);
  }

  /** Hashes the nodes [first, first + count) of a level up to {@code topLevel}, in place. */
  private void reduce(
      TweakableHash hash, byte[] nodes, int first, int count, int level, int topLevel) {
    for (; level < topLevel; level++) {
      savePathNodes(nodes, first, count, level);
      first >>>= 1;
      count >>>= 1;
      for (int i = 0; i < count; i++) {
        hash.batch.add(nodeAddress(hash.address, level + 1, first + i), 2 * i * n, i * n);
        if (i == count - 1 || hash.batch.count == hash.batch.capacity()) {
          hash.runCompressions(2, nodes, nodes);
        }
      }
    }
  }

  private void savePathNodes(byte[] nodes, int first, int count, int level) {
    int lastTree = (first + count - 1) >>> (height - level);
    for (int tree = first >>> (height - level); tree <= lastTree; tree++) {
      int sibling = ((signedIndex(tree) >>> level) ^ 1) - first;
      if (sibling >= 0 && sibling < count) {
        System.arraycopy(nodes, sibling * n, signature, pathOffset(tree) + level * n, n);
      }
    }
  }
}
