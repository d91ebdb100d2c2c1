package org.porifera.interop.tools;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.Key;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.security.MessageDigest;
import java.security.PrivateKey;
import java.security.Provider;
import java.security.PublicKey;
import java.security.Security;
import java.security.Signature;
import java.security.spec.MGF1ParameterSpec;
import java.security.spec.PSSParameterSpec;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import javax.crypto.Cipher;
import javax.crypto.KeyGenerator;
import javax.crypto.Mac;
import javax.crypto.SecretKey;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;
import javax.crypto.spec.PBEParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.porifera.PoriferaProvider;

/** What worked before still works with the provider first, and agrees with the stock JDK. */
class ProviderFirstIT {
  private static final byte[] MESSAGE = {1, 2, 3};
  private static final char[] PASSWORD = Keystore.PASSWORD.toCharArray();

  private static KeyPair rsa;
  private static Keystore ecStore;

  @BeforeAll
  static void generateKeys(@TempDir Path directory) throws Exception {
    KeyPairGenerator generator = KeyPairGenerator.getInstance("RSA");
    generator.initialize(2048);
    rsa = generator.generateKeyPair();
    ecStore =
        new Keystore(directory, "PKCS12")
            .loadedWith(SecurityFile.forTools(directory, Installed.FIRST, "Porifera"));
    ecStore.generate("ec", "EC", "SHA256withECDSA").assertSuccess();
  }

  /** The JDK's signatures ask the provider list for their digests, so most of these use ours. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "SHA256withRSA",
        "SHA3-256withRSA",
        "SHA512/256withRSA",
        "RSASSA-PSS",
        "SHA256withECDSA",
        "SHA3-384withECDSA",
        "Ed448"
      })
  void signaturesCrossWithTheStockJdk(String algorithm) throws Exception {
    KeyPair pair =
        algorithm.contains("RSA")
            ? rsa
            : Installed.FIRST.call(
                () ->
                    KeyPairGenerator.getInstance(algorithm.replaceAll(".*ECDSA", "EC"))
                        .generateKeyPair());

    byte[] withProvider = Installed.FIRST.call(() -> sign(algorithm, pair));
    assertTrue(verify(algorithm, pair, withProvider));
    byte[] stock = sign(algorithm, pair);
    assertTrue(Installed.FIRST.call(() -> verify(algorithm, pair, stock)));
  }

  @Test
  void oaepCrossesWithTheStockJdk() throws Exception {
    String transformation = "RSA/ECB/OAEPWithSHA-512/256AndMGF1Padding";
    Cipher encryptor = Cipher.getInstance(transformation);
    encryptor.init(Cipher.ENCRYPT_MODE, rsa.getPublic());
    byte[] ciphertext = encryptor.doFinal(MESSAGE);
    assertArrayEquals(
        MESSAGE,
        Installed.FIRST.call(
            () -> {
              Cipher decryptor = Cipher.getInstance(transformation);
              decryptor.init(Cipher.DECRYPT_MODE, rsa.getPrivate());
              return decryptor.doFinal(ciphertext);
            }));
  }

  /** ML-KEM asks the provider list for SHA3-256 and SHA3-512. Its API came after Java 17. */
  @Test
  void mlKemCrossesWithTheStockJdk() throws Exception {
    assumeTrue(Runtime.version().feature() >= 25, "only JDK 25 has ML-KEM");
    KeyPair pair =
        Installed.FIRST.call(() -> KeyPairGenerator.getInstance("ML-KEM").generateKeyPair());
    Class<?> type = Class.forName("javax.crypto.KEM");
    Object kem = type.getMethod("getInstance", String.class).invoke(null, "ML-KEM");
    Object sent =
        invoke(
            type.getMethod("newEncapsulator", PublicKey.class).invoke(kem, pair.getPublic()),
            "encapsulate");
    Object received =
        Installed.FIRST.call(
            () -> {
              Object receiver =
                  type.getMethod("newDecapsulator", PrivateKey.class)
                      .invoke(kem, pair.getPrivate());
              return receiver
                  .getClass()
                  .getMethod("decapsulate", byte[].class)
                  .invoke(receiver, invoke(sent, "encapsulation"));
            });
    assertEquals(invoke(sent, "key"), received);
  }

  static Stream<Provider.Service> sharedServices() {
    Provider porifera = new PoriferaProvider();
    return Stream.of(Security.getProvider("SUN"), Security.getProvider("SunJCE"))
        .flatMap(stock -> stock.getServices().stream())
        .filter(
            service -> List.of("MessageDigest", "Mac", "KeyGenerator").contains(service.getType()))
        .filter(service -> porifera.getService(service.getType(), service.getAlgorithm()) != null);
  }

  @ParameterizedTest
  @MethodSource("sharedServices")
  void aSharedNameGivesTheSameResult(Provider.Service service) throws Exception {
    String name = service.getAlgorithm();
    assertUnchanged(
        () ->
            switch (service.getType()) {
              case "MessageDigest" -> MessageDigest.getInstance(name).digest(MESSAGE);
              case "Mac" -> {
                Mac mac = Mac.getInstance(name);
                mac.init(new SecretKeySpec(MESSAGE, "Generic"));
                yield mac.doFinal(MESSAGE);
              }
              default -> {
                SecretKey key = KeyGenerator.getInstance(name).generateKey();
                yield List.of(key.getAlgorithm(), key.getFormat(), key.getEncoded().length);
              }
            });
  }

  @Test
  void passwordBasedFunctionsGiveTheSameResult() throws Exception {
    assertUnchanged(
        () -> {
          Mac mac = Mac.getInstance("HmacPBESHA512/256");
          mac.init(
              SecretKeyFactory.getInstance("PBE").generateSecret(new PBEKeySpec(PASSWORD)),
              new PBEParameterSpec(new byte[16], 10));
          return mac.doFinal(MESSAGE);
        });
    if (Runtime.version().feature() >= 21) {
      assertUnchanged(
          () ->
              SecretKeyFactory.getInstance("PBKDF2WithHmacSHA512/256")
                  .generateSecret(new PBEKeySpec(PASSWORD, new byte[16], 10, 400))
                  .getEncoded());
    }
  }

  @Test
  void pkcs12IsReadAndWritten() throws Exception {
    Key expected = ecStore.open().getKey("ec", PASSWORD);
    byte[] written =
        Installed.FIRST.call(
            () -> {
              KeyStore store = ecStore.open();
              store.setKeyEntry(
                  "again", store.getKey("ec", PASSWORD), PASSWORD, store.getCertificateChain("ec"));
              ByteArrayOutputStream out = new ByteArrayOutputStream();
              store.store(out, PASSWORD);
              return out.toByteArray();
            });
    KeyStore stock = KeyStore.getInstance("PKCS12");
    stock.load(new ByteArrayInputStream(written), PASSWORD);
    assertEquals(expected, stock.getKey("again", PASSWORD));
  }

  @ParameterizedTest
  @ValueSource(strings = {"TLSv1.3", "TLSv1.2"})
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void tlsShakesHandsOverLoopback(String protocol) throws Exception {
    assertEquals(protocol, Installed.FIRST.call(() -> echoOverTls(protocol)));
  }

  private static String echoOverTls(String protocol) throws Exception {
    KeyStore store = ecStore.open();
    KeyManagerFactory keys = KeyManagerFactory.getInstance("PKIX");
    keys.init(store, PASSWORD);
    TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(store);
    SSLContext context = SSLContext.getInstance(protocol);
    context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);

    InetAddress loopback = InetAddress.getLoopbackAddress();
    try (ServerSocket server = context.getServerSocketFactory().createServerSocket(0, 1, loopback);
        var client =
            (SSLSocket) context.getSocketFactory().createSocket(loopback, server.getLocalPort())) {
      FutureTask<Void> echo =
          new FutureTask<>(
              () -> {
                try (Socket peer = server.accept()) {
                  peer.getOutputStream().write(peer.getInputStream().readNBytes(MESSAGE.length));
                  return null;
                }
              });
      new Thread(echo).start();
      client.getOutputStream().write(MESSAGE);
      assertArrayEquals(MESSAGE, client.getInputStream().readAllBytes());
      echo.get();
      return client.getSession().getProtocol();
    }
  }

  private static void assertUnchanged(Callable<Object> computation) throws Exception {
    assertTrue(Objects.deepEquals(computation.call(), Installed.FIRST.call(computation)));
  }

  private static Object invoke(Object target, String method) throws ReflectiveOperationException {
    return target.getClass().getMethod(method).invoke(target);
  }

  private static byte[] sign(String algorithm, KeyPair pair) throws GeneralSecurityException {
    Signature signer = signature(algorithm);
    signer.initSign(pair.getPrivate());
    signer.update(MESSAGE);
    return signer.sign();
  }

  private static boolean verify(String algorithm, KeyPair pair, byte[] signed)
      throws GeneralSecurityException {
    Signature verifier = signature(algorithm);
    verifier.initVerify(pair.getPublic());
    verifier.update(MESSAGE);
    return verifier.verify(signed);
  }

  private static Signature signature(String algorithm) throws GeneralSecurityException {
    Signature signature = Signature.getInstance(algorithm);
    if (algorithm.equals("RSASSA-PSS")) {
      signature.setParameter(
          new PSSParameterSpec("SHA3-256", "MGF1", MGF1ParameterSpec.SHA512_256, 32, 1));
    }
    return signature;
  }
}
