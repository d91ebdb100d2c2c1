package org.porifera.engine.hash;

import org.porifera.engine.core.Hasher;
import org.porifera.engine.core.Wipe;

/** HMAC (FIPS 198-1). Both padded keys are hashed once, and each message starts from copies. */
public final class Hmac extends Hasher {
  private final Hasher innerStart;
  private final Hasher outerStart;
  private final byte[] innerDigest;
  private Hasher inner;
  private boolean used;

  /** Takes over {@code hash}, an unused hasher whose full result has {@code digestBytes}. */
  public Hmac(Hasher hash, int digestBytes, byte[] key) {
    byte[] block = new byte[hash.blockBytes()];
    if (key.length > block.length) {
      hash.update(key);
      hash.finish(block, 0, digestBytes);
    } else {
      System.arraycopy(key, 0, block, 0, key.length);
    }
    innerStart = absorbMasked(hash.copy(), block, 0x36);
    outerStart = absorbMasked(hash, block, 0x36 ^ 0x5c);
    Wipe.bytes(block);
    innerDigest = new byte[digestBytes];
    inner = innerStart.copy();
  }

  private Hmac(Hmac original) {
    innerStart = original.innerStart.copy();
    outerStart = original.outerStart.copy();
    innerDigest = new byte[original.innerDigest.length];
    inner = original.inner.copy();
    used = original.used;
  }

  private static Hasher absorbMasked(Hasher hash, byte[] block, int mask) {
    for (int i = 0; i < block.length; i++) {
      block[i] = (byte) (block[i] ^ mask);
    }
    hash.update(block);
    return hash;
  }

  @Override
  public void update(byte in) {
    used = true;
    inner.update(in);
  }

  @Override
  public void update(byte[] in, int offset, int length) {
    used = true;
    inner.update(in, offset, length);
  }

  @Override
  public int blockBytes() {
    return inner.blockBytes();
  }

  @Override
  public void finish(byte[] out, int offset, int length) {
    inner.finish(innerDigest, 0, innerDigest.length);
    Hasher outer = outerStart.copy();
    outer.update(innerDigest);
    outer.finish(out, offset, length);
    Wipe.bytes(innerDigest);
    restart();
  }

  /** Mac resets after every tag, when there is nothing to forget. */
  @Override
  public void reset() {
    if (used) {
      inner.wipe();
      restart();
    }
  }

  @Override
  public Hmac copy() {
    return new Hmac(this);
  }

  @Override
  public void wipe() {
    inner.wipe();
    innerStart.wipe();
    outerStart.wipe();
  }

  private void restart() {
    inner = innerStart.copy();
    used = false;
  }
}
