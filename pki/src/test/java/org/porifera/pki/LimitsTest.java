package org.porifera.pki;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.porifera.pki.Fixtures.CA;
import static org.porifera.pki.Fixtures.ML_DSA;
import static org.porifera.pki.Fixtures.ROOT;
import static org.porifera.pki.Fixtures.TRUST;
import static org.porifera.pki.Fixtures.assertFails;
import static org.porifera.pki.Fixtures.assertRefused;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.security.KeyFactory;
import java.security.cert.X509Certificate;
import java.security.spec.DSAPublicKeySpec;
import java.security.spec.KeySpec;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.porifera.pki.Fixtures.Party;
import org.porifera.pki.VerificationException.Reason;

/** Each input is tried at a stated limit, and just past it. */
class LimitsTest extends JarTestCase {
  @Test
  void centralDirectory() throws Exception {
    int limit = 128 << 20;
    JarVerifier verifier = JarVerifier.of(TRUST);
    assertFails(Reason.MALFORMED, "", () -> verifier.verify(withEmptyDirectoryOf(limit)));
    assertFails(
        Reason.LIMIT_EXCEEDED,
        "central directory",
        () -> verifier.verify(withEmptyDirectoryOf(limit + 1)));
  }

  @Test
  void block() throws Exception {
    Map<String, byte[]> entries = signed();
    int limit = (4 << 20) + entries.get(FILE).length;
    entries.put(BLOCK, new byte[limit]);
    assertInvalid(Reason.MALFORMED, BLOCK, "not CMS", entries);
    entries.put(BLOCK, new byte[limit + 1]);
    assertInvalid(Reason.LIMIT_EXCEEDED, BLOCK, "limit of " + limit, entries);
  }

  @Test
  void attributesInASection() throws Exception {
    Map<String, byte[]> entries = unsigned();
    String more =
        IntStream.range(1, 10_000).mapToObj(i -> "A" + i + ": b\r\n").collect(Collectors.joining());
    entries.put(MANIFEST, ("Manifest-Version: 1.0\r\n" + more + "\r\n").getBytes(UTF_8));
    Map<String, byte[]> signed = signed(entries, ML_DSA);
    assertEquals(1, verify(signed).signers().size());
    edit(signed, MANIFEST, "A1: b", "A0: b\r\nA1: b");
    assertInvalid(Reason.LIMIT_EXCEEDED, MANIFEST, "number of attributes", signed);
  }

  @Test
  void aManifestLine() throws Exception {
    Map<String, byte[]> entries = unsigned();
    edit(entries, MANIFEST, "Sealed: true", "A: " + "b".repeat(507));
    Map<String, byte[]> signed = signed(entries, ML_DSA);
    assertEquals(1, verify(signed).signers().size());
    edit(signed, MANIFEST, "A: b", "A: bb");
    assertInvalid(Reason.MALFORMED, MANIFEST, "over 510 bytes", signed);
  }

  @Test
  void contentThatManySignersHold() throws Exception {
    SigningIdentity one = ML_DSA.identity();
    CmsSigner four = CmsSigner.of(one, one, one, one).withoutSignedAttributes();
    CmsVerifier verifier = CmsVerifier.of(TRUST);
    byte[] content = new byte[16 << 20];
    byte[] message = four.signDetached(new ByteArrayInputStream(content));
    assertEquals(
        1, verifier.verifyDetached(message, new ByteArrayInputStream(content)).signers().size());
    assertFails(
        Reason.LIMIT_EXCEEDED,
        "64 MiB",
        () ->
            verifier.verifyDetached(
                message, new ByteArrayInputStream(new byte[content.length + 1])));
  }

  @Test
  void aDsaKey() throws Exception {
    SignatureAlgorithm algorithm = SignatureAlgorithm.of("SHA256withDSA");
    BigInteger p = BigInteger.ONE.shiftLeft(3071).add(BigInteger.ONE);
    BigInteger q = BigInteger.ONE.shiftLeft(255).add(BigInteger.ONE);
    KeyFactory factory = KeyFactory.getInstance("DSA");
    Jca.signature(algorithm, factory.generatePublic(new DSAPublicKeySpec(p, p, q, p)), null);
    BigInteger over = p.shiftLeft(1);
    for (KeySpec spec :
        List.of(
            new DSAPublicKeySpec(over, p, q, p),
            new DSAPublicKeySpec(p, over, q, p),
            new DSAPublicKeySpec(p, p, q.shiftLeft(1), p),
            new DSAPublicKeySpec(p, p, q, over))) {
      assertRefused(
          InvalidKeyException.class,
          "limit",
          () -> Jca.signature(algorithm, factory.generatePublic(spec), null));
    }
  }

  @Test
  void path() throws Exception {
    List<X509Certificate> issued = new ArrayList<>();
    Party issuer = ROOT;
    while (issued.size() < 10) {
      issuer = issuer.issue("CN=CA " + issued.size(), "ML-DSA-44", CA);
      issued.add(issuer.certificate());
    }
    Trust trust = TRUST.withCertificates(issued);
    assertEquals(10, trust.validate(issued.get(8)).size());
    assertFails(Reason.UNTRUSTED, "no path", () -> trust.validate(issued.get(9)));
  }

  @Test
  void request() {
    assertRefused(
        GeneralSecurityException.class,
        "expected tag",
        () -> CertificateRequest.parse(new byte[1 << 20]));
    assertRefused(
        GeneralSecurityException.class,
        "limit",
        () -> CertificateRequest.parse(new byte[(1 << 20) + 1]));
  }

  @Test
  @Tag("slow")
  void message() {
    CmsVerifier verifier = CmsVerifier.of(TRUST);
    assertFails(Reason.MALFORMED, "not CMS", () -> verifier.verify(new byte[1 << 30]));
    assertFails(
        Reason.LIMIT_EXCEEDED,
        "size of the CMS message",
        () -> verifier.verify(new byte[(1 << 30) + 1]));
  }

  /** A sparse file: zeros, then an end record that calls them the central directory. */
  private Path withEmptyDirectoryOf(int bytes) throws IOException {
    ByteBuffer end = ByteBuffer.allocate(22).order(ByteOrder.LITTLE_ENDIAN);
    end.putInt(0, 0x06054b50).putInt(8, 0x00010001).putInt(12, bytes);
    Path file = write(new byte[0]);
    try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
      channel.write(end, bytes);
    }
    return file;
  }
}
