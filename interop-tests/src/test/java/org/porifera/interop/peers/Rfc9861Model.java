package org.porifera.interop.peers;

import static org.bouncycastle.util.Arrays.concatenate;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * RFC 9861 as it is written, with no regard for speed, since no peer has TurboSHAKE or KT256. It
 * shares no code and no table with Porifera. {@link Rfc9861ModelIT} checks it in turn.
 */
final class Rfc9861Model {
  static final int CHUNK_BYTES = 8192;

  private static final long[] ROUND_CONSTANTS = roundConstants();

  private Rfc9861Model() {}

  /** Section 2.2. */
  static byte[] turboShake(int strength, byte[] message, int domain, int outputBytes) {
    return sponge(strength, 12, message, domain, outputBytes);
  }

  /** Section 3.2. */
  static byte[] kt(int strength, byte[] message, byte[] customization, int outputBytes) {
    byte[] s = concatenate(message, customization, lengthEncode(customization.length));
    if (s.length <= CHUNK_BYTES) {
      return turboShake(strength, s, 0x07, outputBytes);
    }
    ByteArrayOutputStream finalNode = new ByteArrayOutputStream();
    finalNode.write(s, 0, CHUNK_BYTES);
    finalNode.writeBytes(new byte[] {3, 0, 0, 0, 0, 0, 0, 0});
    int leaves = 0;
    for (int at = CHUNK_BYTES; at < s.length; at += CHUNK_BYTES, leaves++) {
      byte[] chunk = Arrays.copyOfRange(s, at, Math.min(at + CHUNK_BYTES, s.length));
      finalNode.writeBytes(turboShake(strength, chunk, 0x0B, strength / 4));
    }
    finalNode.writeBytes(lengthEncode(leaves));
    finalNode.writeBytes(new byte[] {-1, -1});
    return turboShake(strength, finalNode.toByteArray(), 0x06, outputBytes);
  }

  static byte[] sponge(int strength, int rounds, byte[] message, int domain, int outputBytes) {
    int rateBytes = 200 - strength / 4;
    byte[] padded = Arrays.copyOf(message, (message.length / rateBytes + 1) * rateBytes);
    padded[message.length] = (byte) domain;
    padded[padded.length - 1] ^= (byte) 0x80;
    long[] state = new long[25];
    ByteBuffer in = ByteBuffer.wrap(padded).order(ByteOrder.LITTLE_ENDIAN);
    while (in.hasRemaining()) {
      for (int word = 0; word < rateBytes / 8; word++) {
        state[word] ^= in.getLong();
      }
      keccakP(state, rounds);
    }
    byte[] out = new byte[outputBytes];
    for (int i = 0; i < outputBytes; i++) {
      if (i > 0 && i % rateBytes == 0) {
        keccakP(state, rounds);
      }
      out[i] = (byte) (state[i % rateBytes / 8] >>> (i % 8 * 8));
    }
    return out;
  }

  /** FIPS 202, Algorithm 7. */
  static void keccakP(long[] a, int rounds) {
    long[] c = new long[5];
    long[] b = new long[25];
    for (int round = 24 - rounds; round < 24; round++) {
      for (int x = 0; x < 5; x++) { // theta
        c[x] = a[x] ^ a[x + 5] ^ a[x + 10] ^ a[x + 15] ^ a[x + 20];
      }
      for (int i = 0; i < 25; i++) {
        a[i] ^= c[(i + 4) % 5] ^ Long.rotateLeft(c[(i + 1) % 5], 1);
      }
      b[0] = a[0];
      for (int t = 0, x = 1, y = 0; t < 24; t++) { // rho and pi
        int nextY = (2 * x + 3 * y) % 5;
        b[y + 5 * nextY] = Long.rotateLeft(a[x + 5 * y], (t + 1) * (t + 2) / 2);
        x = y;
        y = nextY;
      }
      for (int row = 0; row < 25; row += 5) { // chi
        for (int x = 0; x < 5; x++) {
          a[row + x] = b[row + x] ^ (~b[row + (x + 1) % 5] & b[row + (x + 2) % 5]);
        }
      }
      a[0] ^= ROUND_CONSTANTS[round]; // iota
    }
  }

  /** FIPS 202, Algorithms 5 and 6. */
  private static long[] roundConstants() {
    long[] constants = new long[24];
    int register = 1;
    for (int t = 0; t < 7 * 24; t++) {
      constants[t / 7] |= (register & 1L) << ((1 << (t % 7)) - 1);
      register = (register << 1) ^ (register >= 0x80 ? 0x171 : 0);
    }
    return constants;
  }

  /** Section 3.3. */
  private static byte[] lengthEncode(int value) {
    int size = (Integer.SIZE - Integer.numberOfLeadingZeros(value) + 7) / 8;
    byte[] bytes = ByteBuffer.allocate(5).putInt(value).put((byte) size).array();
    return Arrays.copyOfRange(bytes, 4 - size, 5);
  }
}
