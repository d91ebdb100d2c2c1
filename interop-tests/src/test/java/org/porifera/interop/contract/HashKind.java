package org.porifera.interop.contract;

import static org.porifera.interop.contract.Fixtures.bytes;

import java.security.GeneralSecurityException;
import java.security.PublicKey;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.porifera.hash.Absorber;
import org.porifera.hash.Digest;
import org.porifera.hash.Kmac;
import org.porifera.hash.KmacXof;
import org.porifera.hash.MuCalculator;
import org.porifera.hash.Xof;
import org.porifera.spec.ParameterSet;

/** A function of the direct API that takes one string, with the sizes that its standard gives. */
record HashKind(String name, int blockBytes, int outputBytes, Callable<Absorber<?>> factory) {
  private static final int XOF_BYTES = 400;

  static Stream<HashKind> all() throws GeneralSecurityException {
    byte[] key = bytes(33);
    byte[] text = bytes(11);
    PublicKey publicKey = Fixtures.key(ParameterSet.ML_DSA_44).getPublicKey();
    return Stream.of(
        new HashKind("SHA3-224", 144, 28, Digest::sha3_224),
        new HashKind("SHA3-256", 136, 32, Digest::sha3_256),
        new HashKind("SHA3-384", 104, 48, Digest::sha3_384),
        new HashKind("SHA3-512", 72, 64, Digest::sha3_512),
        new HashKind("KECCAK-224", 144, 28, Digest::keccak224),
        new HashKind("KECCAK-256", 136, 32, Digest::keccak256),
        new HashKind("KECCAK-384", 104, 48, Digest::keccak384),
        new HashKind("KECCAK-512", 72, 64, Digest::keccak512),
        new HashKind("SHA-512/224", 128, 28, Digest::sha512_224),
        new HashKind("SHA-512/256", 128, 32, Digest::sha512_256),
        new HashKind("SHA-512T256", 128, 32, Digest::sha512T256),
        new HashKind("SHA-256T192", 64, 24, Digest::sha256T192),
        new HashKind(
            "ParallelHash128, B = 100", 168, 40, () -> Digest.parallelHash128(100, 40, text)),
        new HashKind(
            "ParallelHash256, B = 3 MiB", 136, 20, () -> Digest.parallelHash256(3 << 20, 20, text)),
        new HashKind("SHAKE128", 168, XOF_BYTES, Xof::shake128),
        new HashKind("SHAKE256", 136, XOF_BYTES, Xof::shake256),
        new HashKind("cSHAKE128", 168, XOF_BYTES, () -> Xof.cshake128(text)),
        new HashKind("cSHAKE256", 136, XOF_BYTES, () -> Xof.cshake256(key, text)),
        new HashKind("TurboSHAKE128", 168, XOF_BYTES, Xof::turboShake128),
        new HashKind("TurboSHAKE256, D = 7F", 136, XOF_BYTES, () -> Xof.turboShake256(0x7f)),
        new HashKind("KT128", 168, XOF_BYTES, Xof::kt128),
        new HashKind("KT256 with C", 136, XOF_BYTES, () -> Xof.kt256(text)),
        new HashKind(
            "ParallelHashXOF128", 168, XOF_BYTES, () -> Xof.parallelHashXof128(3 << 20, text)),
        new HashKind(
            "ParallelHashXOF256", 136, XOF_BYTES, () -> Xof.parallelHashXof256(8192, text)),
        new HashKind("KMAC128", 168, 32, () -> Kmac.kmac128(key)),
        new HashKind("KMAC256", 136, 50, () -> Kmac.kmac256(key, 50, text)),
        new HashKind("KMACXOF128", 168, XOF_BYTES, () -> KmacXof.kmacXof128(key, text)),
        new HashKind("KMACXOF256", 136, XOF_BYTES, () -> KmacXof.kmacXof256(key, text)),
        new HashKind("mu", 136, 64, () -> MuCalculator.of(publicKey, text)));
  }

  Absorber<?> create() throws Exception {
    return factory.call();
  }

  /** Ends the message, in the way of the state's type. */
  static byte[] finish(Absorber<?> state) {
    if (state instanceof Digest digest) {
      return digest.digest();
    } else if (state instanceof Kmac kmac) {
      return kmac.mac();
    } else if (state instanceof Xof xof) {
      return xof.finish().read(XOF_BYTES);
    } else if (state instanceof KmacXof xof) {
      return xof.finish().read(XOF_BYTES);
    }
    return ((MuCalculator) state).mu();
  }

  /** The type's one-shot call, on a new state. */
  byte[] oneShot(byte[] message) throws Exception {
    Absorber<?> state = create();
    if (state instanceof Digest digest) {
      return digest.digest(message);
    } else if (state instanceof Kmac kmac) {
      return kmac.mac(message);
    } else if (state instanceof Xof xof) {
      return xof.output(message, XOF_BYTES);
    } else if (state instanceof KmacXof xof) {
      return xof.output(message, XOF_BYTES);
    }
    return finish(state.update(message));
  }

  @Override
  public String toString() {
    return name;
  }
}
