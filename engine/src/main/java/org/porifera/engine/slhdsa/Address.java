package org.porifera.engine.slhdsa;

/** ADRS: FIPS 205, section 4.2. Each method sets a type with all its fields, and returns this. */
final class Address {
  private static final int WOTS_HASH = 0;
  private static final int WOTS_PK = 1;
  private static final int TREE = 2;
  private static final int FORS_TREE = 3;
  private static final int FORS_ROOTS = 4;
  private static final int WOTS_PRF = 5;
  private static final int FORS_PRF = 6;

  int layer;
  long tree;

  /** Bytes 16 to 23. */
  long typeAndKeyPair;

  /** Bytes 24 to 31: the chain and hash addresses, or the tree height and index. */
  long position;

  Address inTree(int layer, long tree) {
    this.layer = layer;
    this.tree = tree;
    return this;
  }

  Address wotsPrf(int keyPair, int chain) {
    return set(WOTS_PRF, keyPair, chain, 0);
  }

  Address wotsHash(int keyPair, int chain, int hash) {
    return set(WOTS_HASH, keyPair, chain, hash);
  }

  Address wotsPk(int keyPair) {
    return set(WOTS_PK, keyPair, 0, 0);
  }

  Address treeNode(int height, int index) {
    return set(TREE, 0, height, index);
  }

  Address forsPrf(int keyPair, int index) {
    return set(FORS_PRF, keyPair, 0, index);
  }

  Address forsNode(int keyPair, int height, int index) {
    return set(FORS_TREE, keyPair, height, index);
  }

  Address forsRoots(int keyPair) {
    return set(FORS_ROOTS, keyPair, 0, 0);
  }

  private Address set(int type, int keyPair, int word2, int word3) {
    typeAndKeyPair = (long) type << 32 | keyPair;
    position = (long) word2 << 32 | word3;
    return this;
  }
}
