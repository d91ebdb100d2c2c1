package examples;

import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Security;
import java.security.Signature;
import java.time.Duration;
import org.porifera.PoriferaProvider;

/** Signs and verifies a file through plain JCA. Start it with sign-and-verify.sh. */
public final class SignAndVerify {
  private static final Duration MAX_WARM_UP = Duration.ofSeconds(10);

  private SignAndVerify() {}

  /** Takes a keystore, its password, the alias of a key, and the file. */
  public static void main(String[] args) throws IOException, GeneralSecurityException {
    PoriferaProvider porifera = new PoriferaProvider();
    Security.addProvider(porifera);

    char[] password = args[1].toCharArray();
    KeyStore store = KeyStore.getInstance(Path.of(args[0]).toFile(), password);
    PrivateKey privateKey = (PrivateKey) store.getKey(args[2], password);
    PublicKey publicKey = store.getCertificate(args[2]).getPublicKey();
    Path file = Path.of(args[3]);

    long start = System.nanoTime();
    byte[] signature = sign(privateKey, file);
    show("Signature", signature.length + " bytes, in " + since(start).toMillis() + " ms");

    boolean original = verify(publicKey, file, signature);
    show("Original", original ? "verified" : "REFUSED");
    boolean altered = verifyAlteredCopy(publicKey, file, signature);
    show("Altered copy", altered ? "VERIFIED" : "refused");
    if (!original || altered) {
      System.exit(1);
    }

    // The vector kernels take over only once the JIT compiler has made them the faster ones.
    show("Warmed up", warmSigningTime(privateKey, porifera).toMillis() + " ms for a signature");
    show("Kernels", "SHA-256: " + porifera.kernels().get("SHA-256"));
  }

  private static byte[] sign(PrivateKey key, Path file)
      throws IOException, GeneralSecurityException {
    Signature signer = Signature.getInstance(key.getAlgorithm());
    signer.initSign(key);
    update(signer, file);
    return signer.sign();
  }

  private static boolean verify(PublicKey key, Path file, byte[] signature)
      throws IOException, GeneralSecurityException {
    Signature verifier = Signature.getInstance(key.getAlgorithm());
    verifier.initVerify(key);
    update(verifier, file);
    return verifier.verify(signature);
  }

  private static void update(Signature signature, Path file)
      throws IOException, GeneralSecurityException {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] buffer = new byte[1 << 16];
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        signature.update(buffer, 0, count);
      }
    }
  }

  /** The copy has one bit flipped or, if the file is empty, one byte added. */
  private static boolean verifyAlteredCopy(PublicKey key, Path file, byte[] signature)
      throws IOException, GeneralSecurityException {
    Path copy = Files.createTempFile(Path.of("."), "altered", null);
    try (InputStream in = Files.newInputStream(file)) {
      long middle = Files.copy(in, copy, StandardCopyOption.REPLACE_EXISTING) / 2;
      try (RandomAccessFile bytes = new RandomAccessFile(copy.toFile(), "rw")) {
        bytes.seek(middle);
        int old = bytes.read();
        bytes.seek(middle);
        bytes.write(old ^ 1);
      }
      return verify(key, copy, signature);
    } finally {
      Files.delete(copy);
    }
  }

  private static Duration warmSigningTime(PrivateKey key, PoriferaProvider porifera)
      throws GeneralSecurityException {
    Signature signer = Signature.getInstance(key.getAlgorithm());
    signer.initSign(key);
    long start = System.nanoTime();
    while (porifera.kernels().get("SHA-256").contains("warm")
        && since(start).compareTo(MAX_WARM_UP) < 0) {
      signer.sign();
    }
    long bestNanos = Long.MAX_VALUE;
    for (int i = 0; i < 10; i++) {
      long before = System.nanoTime();
      signer.sign();
      bestNanos = Math.min(bestNanos, System.nanoTime() - before);
    }
    return Duration.ofNanos(bestNanos);
  }

  private static Duration since(long startNanos) {
    return Duration.ofNanos(System.nanoTime() - startNanos);
  }

  private static void show(String step, String result) {
    System.out.printf("%-13s %s%n", step, result);
  }
}
