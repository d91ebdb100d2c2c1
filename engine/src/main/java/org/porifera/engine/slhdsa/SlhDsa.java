package org.porifera.engine.slhdsa;

import java.security.SignatureException;
import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.porifera.engine.core.Bytes;
import org.porifera.engine.core.Message;
import org.porifera.engine.core.Signing;
import org.porifera.engine.core.Wipe;
import org.porifera.engine.lanes.Backend;

/**
 * The internal functions of FIPS 205, section 9. A private key is SK.seed || SK.prf || PK.seed ||
 * PK.root, and its second half is the public key. Callers check the sizes of keys and seeds.
 */
public final class SlhDsa {
  private final SlhDsaParams params;
  private final Backend backend;
  private final int n;

  public SlhDsa(SlhDsaParams params, Backend backend) {
    this.params = params;
    this.backend = backend;
    this.n = params.n;
  }

  /** Algorithm 18 (slh_keygen_internal): the private key for SK.seed || SK.prf || PK.seed. */
  public byte[] generate(byte[] seeds) {
    try (ForestBuilder builder = new ForestBuilder(params, seeds, backend, null)) {
      return Bytes.concat(seeds, builder.build(Hypertree.topLayer(params))[0]);
    }
  }

  /**
   * Algorithm 19 (slh_sign_internal). Verifying is no check here: a signature with one faulty hash
   * often verifies, and yet uses a one-time key twice. So the second computation builds everything
   * again, with its pieces shuffled.
   *
   * @param addrnd n random bytes, or null for the deterministic variant
   */
  public Signing signing(byte[] privateKey, Message message, byte @Nullable [] addrnd) {
    byte[] optRand = addrnd != null ? addrnd : Arrays.copyOfRange(privateKey, 2 * n, 3 * n);
    return new Signing() {
      @Override
      public byte[] compute() throws SignatureException {
        return sign(privateKey, message, optRand, null);
      }

      @Override
      public byte[] recompute(RandomGenerator order) throws SignatureException {
        return sign(privateKey, message, optRand, order);
      }
    };
  }

  /** Algorithm 20 (slh_verify_internal). */
  public boolean verify(byte[] publicKey, Message message, byte[] signature) {
    if (signature.length != params.signatureBytes()) {
      return false;
    }
    Indices indices = Indices.select(params, Arrays.copyOf(signature, n), publicKey, message);
    int largestBatch = Math.max(params.len(), params.k);
    TweakableHash hash =
        TweakableHash.create(params, Arrays.copyOf(publicKey, n), backend, largestBatch);
    byte[] node = new Fors(params, indices, signature).publicKeyFromSignature(hash);
    Hypertree.inSignature(params, indices, signature).rootFromSignature(hash, node);
    return Arrays.equals(node, 0, n, publicKey, n, 2 * n);
  }

  private byte[] sign(
      byte[] privateKey, Message message, byte[] optRand, @Nullable RandomGenerator order)
      throws SignatureException {
    byte[] publicKey = Arrays.copyOfRange(privateKey, 2 * n, 4 * n);
    byte[] r = randomizer(privateKey, optRand, message);
    Indices indices = Indices.select(params, r, publicKey, message);
    byte[] signature = Arrays.copyOf(r, params.signatureBytes());
    Fors fors = new Fors(params, indices, signature);
    Hypertree hypertree = Hypertree.inSignature(params, indices, signature);

    try (ForestBuilder builder = new ForestBuilder(params, privateKey, backend, order)) {
      byte[][] roots = builder.build(hypertree, fors);
      if (!builder.builtEachPieceOnce()) {
        throw Signing.fault("a piece of a tree was skipped or built twice");
      }
      byte[] xmssRoots = roots[0];
      if (!Arrays.equals(xmssRoots, xmssRoots.length - n, xmssRoots.length, publicKey, n, 2 * n)) {
        throw Signing.fault(
            "the seeds did not give PK.root; if that recurs, the private key is damaged");
      }
      Workspace workspace = builder.workspace;
      fors.revealSecrets(workspace);
      hypertree.sign(workspace, Bytes.concat(fors.publicKey(workspace.hash, roots[1]), xmssRoots));
      return signature.clone();
    } finally {
      Wipe.bytes(signature); // after a failure it may hold values that must stay secret
    }
  }

  private byte[] randomizer(byte[] privateKey, byte[] optRand, Message message) {
    byte[] skPrf = Arrays.copyOfRange(privateKey, n, 2 * n);
    try {
      return MessageHash.randomizer(params, skPrf, optRand, message);
    } finally {
      Wipe.bytes(skPrf);
    }
  }
}
