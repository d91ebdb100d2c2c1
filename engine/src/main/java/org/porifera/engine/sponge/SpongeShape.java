package org.porifera.engine.sponge;

import static org.porifera.engine.core.KeccakConstants.MAX_ROUNDS;

/**
 * What tells one sponge function from another.
 *
 * @param suffix the domain bits and the first bit of the padding, as a byte (FIPS 202, B.2)
 */
public record SpongeShape(int rateBytes, int rounds, int suffix) {
  private static final int STATE_BYTES = 200;

  public static final SpongeShape SHAKE128 = shake(128);
  public static final SpongeShape SHAKE256 = shake(256);

  public static SpongeShape sha3(int digestBits) {
    return withStrength(digestBits, MAX_ROUNDS, 0x06);
  }

  /** The padding of the Keccak submission, which has no domain bits. */
  public static SpongeShape keccak(int digestBits) {
    return withStrength(digestBits, MAX_ROUNDS, 0x01);
  }

  public static SpongeShape shake(int strengthBits) {
    return withStrength(strengthBits, MAX_ROUNDS, 0x1f);
  }

  static SpongeShape cshake(int strengthBits) {
    return withStrength(strengthBits, MAX_ROUNDS, 0x04);
  }

  /** RFC 9861, section 2. The domain byte is in [0x01, 0x7f]. */
  public static SpongeShape turboShake(int strengthBits, int domain) {
    return withStrength(strengthBits, 12, domain);
  }

  int capacityBytes() {
    return STATE_BYTES - rateBytes;
  }

  private static SpongeShape withStrength(int bits, int rounds, int suffix) {
    return new SpongeShape(STATE_BYTES - 2 * bits / Byte.SIZE, rounds, suffix);
  }
}
