package org.porifera.engine.hash;

import org.jspecify.annotations.Nullable;
import org.porifera.engine.core.Hasher;
import org.porifera.engine.lanes.Backend;
import org.porifera.engine.sha2.Sha2;
import org.porifera.engine.sponge.KangarooTwelve;
import org.porifera.engine.sponge.SerialHasher;
import org.porifera.engine.sponge.Sp800185;
import org.porifera.engine.sponge.SpongeShape;

/** Every hash function with a fixed output length. */
public enum HashFunction {
  SHA3_224("SHA3-224", 28, 7),
  SHA3_256("SHA3-256", 32, 8),
  SHA3_384("SHA3-384", 48, 9),
  SHA3_512("SHA3-512", 64, 10),
  SHAKE128("SHAKE128-256", 32, 11),
  SHAKE256("SHAKE256-512", 64, 12),
  KECCAK_224("KECCAK-224", 28),
  KECCAK_256("KECCAK-256", 32),
  KECCAK_384("KECCAK-384", 48),
  KECCAK_512("KECCAK-512", 64),
  TURBO_SHAKE128("TurboSHAKE128", 32),
  TURBO_SHAKE256("TurboSHAKE256", 64),
  KT128("KT128", 32),
  KT256("KT256", 64),
  PARALLEL_HASH128("PARALLELHASH128-256", 32),
  PARALLEL_HASH256("PARALLELHASH256-512", 64),
  SHA_224("SHA-224", 28, 4),
  SHA_256("SHA-256", 32, 1),
  SHA_384("SHA-384", 48, 2),
  SHA_512("SHA-512", 64, 3),
  SHA_512_224("SHA-512/224", 28, 5),
  SHA_512_256("SHA-512/256", 32, 6),
  SHA_512_T256("SHA-512T256", 32),
  SHA_256_T192("SHA-256T192", 24);

  /** NIST's arc for hash functions and MACs. */
  public static final String OID_ARC = "2.16.840.1.101.3.4.2.";

  /** RFC 9861's default. */
  public static final int TURBO_SHAKE_DOMAIN = 0x1f;

  /** The block size that Bouncy Castle gives the same names. */
  private static final int PARALLEL_HASH_BLOCK_BYTES = 128;

  private final String standardName;
  private final int outputBytes;
  private final @Nullable String oid;

  HashFunction(String standardName, int outputBytes, int oidNumber) {
    this.standardName = standardName;
    this.outputBytes = outputBytes;
    this.oid = OID_ARC + oidNumber;
  }

  HashFunction(String standardName, int outputBytes) {
    this.standardName = standardName;
    this.outputBytes = outputBytes;
    this.oid = null;
  }

  public String standardName() {
    return standardName;
  }

  public int outputBytes() {
    return outputBytes;
  }

  public @Nullable String oid() {
    return oid;
  }

  public Hasher newHasher(Backend backend) {
    int outputBits = Byte.SIZE * outputBytes;
    int xofStrength = outputBits / 2;
    return switch (this) {
      case SHA3_224, SHA3_256, SHA3_384, SHA3_512 -> new SerialHasher(SpongeShape.sha3(outputBits));
      case SHAKE128, SHAKE256 -> new SerialHasher(SpongeShape.shake(xofStrength));
      case KECCAK_224, KECCAK_256, KECCAK_384, KECCAK_512 ->
          new SerialHasher(SpongeShape.keccak(outputBits));
      case TURBO_SHAKE128, TURBO_SHAKE256 ->
          new SerialHasher(SpongeShape.turboShake(xofStrength, TURBO_SHAKE_DOMAIN));
      case KT128, KT256 -> new KangarooTwelve(backend, xofStrength, new byte[0]);
      case PARALLEL_HASH128, PARALLEL_HASH256 ->
          Sp800185.parallelHash(
              backend, xofStrength, PARALLEL_HASH_BLOCK_BYTES, new byte[0], outputBytes);
      case SHA_224 -> Sha2.SHA_224.newHasher();
      case SHA_256, SHA_256_T192 -> Sha2.SHA_256.newHasher();
      case SHA_384 -> Sha2.SHA_384.newHasher();
      case SHA_512, SHA_512_T256 -> Sha2.SHA_512.newHasher();
      case SHA_512_224 -> Sha2.SHA_512_224.newHasher();
      case SHA_512_256 -> Sha2.SHA_512_256.newHasher();
    };
  }
}
