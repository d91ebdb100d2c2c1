package org.porifera.engine.slhdsa;

import java.util.Arrays;
import org.porifera.engine.core.Bytes;
import org.porifera.engine.core.Hasher;
import org.porifera.engine.core.Message;
import org.porifera.engine.hash.Hmac;
import org.porifera.engine.sponge.SerialHasher;
import org.porifera.engine.sponge.SpongeShape;

/** PRF_msg and H_msg: FIPS 205, sections 11.1 and 11.2. */
final class MessageHash {
  private MessageHash() {}

  /** R = PRF_msg(SK.prf, opt_rand, M). */
  static byte[] randomizer(SlhDsaParams params, byte[] skPrf, byte[] optRand, Message message) {
    Hasher prf;
    if (params.shake) {
      prf = new SerialHasher(SpongeShape.SHAKE256);
      prf.update(skPrf);
    } else {
      prf = new Hmac(params.sha2().newHasher(), sha2Bytes(params), skPrf);
    }
    try {
      prf.update(optRand);
      message.writeTo(prf);
      return prf.finish(params.n);
    } finally {
      prf.wipe();
    }
  }

  /** H_msg(R, PK.seed, PK.root, M). */
  static byte[] digest(
      SlhDsaParams params, byte[] r, byte[] publicKey, Message message, int length) {
    Hasher hash = params.shake ? new SerialHasher(SpongeShape.SHAKE256) : params.sha2().newHasher();
    hash.update(r);
    hash.update(publicKey);
    message.writeTo(hash);
    if (params.shake) {
      return hash.finish(length);
    }
    // MGF1 (RFC 8017, B.2.1) of R || PK.seed || that hash.
    int blockBytes = sha2Bytes(params);
    byte[] seed =
        Bytes.concat(
            r,
            Arrays.copyOf(publicKey, params.n),
            hash.finish(blockBytes),
            new byte[Integer.BYTES]);
    byte[] digest = new byte[length];
    for (int offset = 0; offset < length; offset += blockBytes) {
      hash.update(seed);
      hash.finish(digest, offset, Math.min(blockBytes, length - offset));
      seed[seed.length - 1]++;
    }
    return digest;
  }

  private static int sha2Bytes(SlhDsaParams params) {
    return params.sha2().blockBytes() / 2;
  }
}
