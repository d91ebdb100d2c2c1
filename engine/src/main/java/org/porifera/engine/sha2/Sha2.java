package org.porifera.engine.sha2;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.Provider;
import java.security.Security;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.porifera.engine.core.Bytes;
import org.porifera.engine.core.Hasher;
import org.porifera.engine.core.Sha256Core;
import org.porifera.engine.core.Sha512Core;

/** The members of the SHA-2 family. A shorter {@link Hasher#finish} truncates any of them. */
public enum Sha2 {
  SHA_224("SHA-224"),
  SHA_256("SHA-256"),
  SHA_384("SHA-384"),
  SHA_512("SHA-512"),
  SHA_512_224("SHA-512/224"),
  SHA_512_256("SHA-512/256");

  /** SUN's digests, only ever cloned: that is much faster than looking them up. */
  private static final Map<Sha2, MessageDigest> PROTOTYPES = new ConcurrentHashMap<>();

  private final String standardName;

  Sha2(String standardName) {
    this.standardName = standardName;
  }

  /**
   * The JDK's implementation, whose intrinsics no Java code can match, or else our own. SUN is
   * asked by name, since an open request could come back to us.
   */
  public Hasher newHasher() {
    Provider sun = Security.getProvider("SUN");
    if (sun == null) {
      return newOwnHasher();
    }
    try {
      MessageDigest unused = PROTOTYPES.get(this);
      if (unused == null) {
        unused = MessageDigest.getInstance(standardName, sun);
        PROTOTYPES.put(this, unused);
      }
      return new PlatformHasher((MessageDigest) unused.clone(), blockBytes());
    } catch (NoSuchAlgorithmException | CloneNotSupportedException restrictedProvider) {
      return newOwnHasher();
    }
  }

  /** Our own core, with the initial values of section 5.3. */
  Hasher newOwnHasher() {
    return switch (this) {
      case SHA_224 -> new Sha256Hasher(lowHalves(sha384InitialState()));
      case SHA_256 -> new Sha256Hasher(Sha256Core.initialState());
      case SHA_384 -> new Sha512Hasher(sha384InitialState());
      case SHA_512 -> new Sha512Hasher(Sha512Core.initialState());
      case SHA_512_224, SHA_512_256 -> new Sha512Hasher(generatedInitialState());
    };
  }

  public int blockBytes() {
    return this == SHA_224 || this == SHA_256 ? Sha256Core.BLOCK_BYTES : Sha512Core.BLOCK_BYTES;
  }

  /**
   * The length of a message after padding (section 5.1): the length field is an eighth of a block.
   */
  public int paddedBytes(int messageBytes) {
    return (messageBytes + blockBytes() / 8 + blockBytes()) & -blockBytes();
  }

  /** The fractional parts of the square roots of the 9th to 16th primes. */
  private static long[] sha384InitialState() {
    return new long[] {
      0xcbbb9d5dc1059ed8L, 0x629a292a367cd507L, 0x9159015a3070dd17L, 0x152fecd8f70e5939L,
      0x67332667ffc00b31L, 0x8eb44a8768581511L, 0xdb0c2e0d64f98fa7L, 0x47b5481dbefa4fa4L,
    };
  }

  private static int[] lowHalves(long[] words) {
    int[] halves = new int[words.length];
    Arrays.setAll(halves, i -> (int) words[i]);
    return halves;
  }

  /** Section 5.3.6: the hash of the function's name, under a masked initial value. */
  private long[] generatedInitialState() {
    long[] masked = Sha512Core.initialState();
    Arrays.setAll(masked, i -> masked[i] ^ 0xa5a5a5a5a5a5a5a5L);
    Hasher generator = new Sha512Hasher(masked);
    generator.update(standardName.getBytes(US_ASCII));
    byte[] digest = generator.finish(64);
    long[] state = new long[8];
    Arrays.setAll(state, i -> Bytes.longBe(digest, Long.BYTES * i));
    return state;
  }
}
