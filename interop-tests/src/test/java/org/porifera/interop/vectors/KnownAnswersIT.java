package org.porifera.interop.vectors;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.HexFormat;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.porifera.interfaces.PoriferaPrivateKey;
import org.porifera.spec.ParameterSet;

/** A few examples from the standards and their authors. They need no vectors folder. */
@Tag("kernels")
class KnownAnswersIT {
  @ParameterizedTest
  @CsvSource({
    "SHA3-224, e642824c3f8cf24ad09234ee7d3c766fc9a3a5168d0c94ad73b46fdf",
    "SHA3-256, 3a985da74fe225b2045c172d6bd390bd855f086e3e9d525b46bfe24511431532",
    "SHA3-384, ec01498288516fc926459f58e2c6ad8df9b473cb0fc08c2596da7cf0e49be4b298d88cea927ac7f539f1edf228376d25",
    "SHA3-512, b751850b1a57168a5693cd924b6b096e08f621827444f70d884f5d0240d2712e10e116e9192af3c91a7ec57647e3934057340b4cf408d5a56592f8274eec53f0",
    "SHA-512/224, 4634270f707b6a54daae7530460842e20e37ed265ceee9a43e8924aa",
    "SHA-512/256, 53048e2681941ef99b2e29b76b4c7dabe4c2d0c634fc6d46e0e2f13107e7af23",
    "SHA-512T256, ddaf35a193617abacc417349ae20413112e6fa4e89a97ea20a9eeee64b55d39a",
    "SHA-256T192, ba7816bf8f01cfea414140de5dae2223b00361a396177a9c"
  })
  void digestsOfAbc(String algorithm, String output) throws GeneralSecurityException {
    call(algorithm, output).message(ascii("abc")).assertGives(hex(output));
  }

  @ParameterizedTest
  @CsvSource({
    "SHAKE128, 7f9c2ba4e88f827d616045507605853ed73b8093f6efbc88eb1a6eacfa66ef26",
    "SHAKE256, 46b9dd2b0ba88d13233b3feb743eeb243fcd52ea62b81b82b50c27646ed5762fd75dc4ddd8c0f200cb05019d67b592f6fc821c49479ab48640292eacb3b7c4be",
    "KECCAK-256, c5d2460186f7233c927e7db2dcc703c0e500b653ca82273b7bfad8045d85a470"
  })
  void emptyMessage(String algorithm, String output) throws GeneralSecurityException {
    call(algorithm, output).assertGives(hex(output));
  }

  @ParameterizedTest
  @CsvSource({
    "cSHAKE128, c1c36925b6409a04f1b504fcbca9d82b4017277cb5ed2b2065fc1d3814d5aaf5",
    "cSHAKE256, d008828e2b80ac9d2218ffee1d070c48b8e4c87bff32c9699d5b6896eee0edd164020e2be0560858d9c00c037e34a96937c561a74c412bb4c746469527281c8c"
  })
  void cshake(String algorithm, String output) throws GeneralSecurityException {
    call(algorithm, output)
        .customization(ascii("Email Signature"))
        .message(hex("00010203"))
        .assertGives(hex(output));
  }

  @ParameterizedTest
  @CsvSource({
    "KMAC128, 3b1fba963cd8b0b59e8c1a6d71888b7143651af8ba0a7070c0979e2811324aa5",
    "KMAC256, 20c570c31346f703c9ac36c61c03cb64c3970d0cfc787e9b79599d273a68d2f7f69d4cc3de9d104a351689f27cf6f5951f0103f33f4f24871024d9c27773a8dd",
    "KMACXOF128, 31a44527b4ed9f5c6101d11de6d26f0620aa5c341def41299657fe9df1a3b16c",
    "KMACXOF256, 1755133f1534752aad0748f2c706fb5c784512cab835cd15676b16c0c6647fa96faa7af634a0bf8ff6df39374fa00fad9a39e322a7c92065a64eb1fb0801eb2b"
  })
  void kmac(String algorithm, String output) throws GeneralSecurityException {
    call(algorithm, output)
        .key(hex("404142434445464748494a4b4c4d4e4f505152535455565758595a5b5c5d5e5f"))
        .customization(ascii("My Tagged Application"))
        .message(hex("00010203"))
        .assertGives(hex(output));
  }

  @ParameterizedTest
  @CsvSource({
    "TupleHash128, 75cdb20ff4db1154e841d758e24160c54bae86eb8c13e7f5f40eb35588e96dfb",
    "TupleHash256, 147c2191d5ed7efd98dbd96d7ab5a11692576f5fe2a5065f3e33de6bba9f3aa1c4e9a068a289c61c95aab30aee1e410b0b607de3620e24a4e3bf9852a1d4367e",
    "TupleHashXOF128, 3fc8ad69453128292859a18b6c67d7ad85f01b32815e22ce839c49ec374e9b9a",
    "TupleHashXOF256, 6483cb3c9952eb20e830af4785851fc597ee3bf93bb7602c0ef6a65d741aeca7e63c3b128981aa05c6d27438c79d2754bb1b7191f125d6620fca12ce658b2442"
  })
  void tupleHash(String algorithm, String output) throws GeneralSecurityException {
    call(algorithm, output)
        .customization(ascii("My Tuple App"))
        .tuple(hex("000102"), hex("101112131415"))
        .assertGives(hex(output));
  }

  @ParameterizedTest
  @CsvSource({
    "ParallelHash128, fc484dcb3f84dceedc353438151bee58157d6efed0445a81f165e495795b7206",
    "ParallelHash256, cdf15289b54f6212b4bc270528b49526006dd9b54e2b6add1ef6900dda3963bb33a72491f236969ca8afaea29c682d47a393c065b38e29fae651a2091c833110",
    "ParallelHashXOF128, ea2a793140820f7a128b8eb70a9439f93257c6e6e79b4a540d291d6dae7098d7",
    "ParallelHashXOF256, 538e105f1a22f44ed2f5cc1674fbd40be803d9c99bf5f8d90a2c8193f3fe6ea768e5c1a20987e2c9c65febed03887a51d35624ed12377594b5585541dc377efc"
  })
  void parallelHash(String algorithm, String output) throws GeneralSecurityException {
    call(algorithm, output)
        .customization(ascii("Parallel Data"))
        .blockBytes(8)
        .message(hex("000102030405060710111213141516172021222324252627"))
        .assertGives(hex(output));
  }

  @ParameterizedTest
  @CsvSource({
    "TurboSHAKE128, 0, 1e415f1c5983aff2169217277d17bb538cd945a397ddec541f1ce41af2c1b74c",
    "TurboSHAKE128, 1419857, b97a906fbf83ef7c812517abf3b2d0aea0c4f60318ce11cf103925127f59eecd",
    "TurboSHAKE256, 0, 367a329dafea871c7802ec67f905ae13c57695dc2c6663c61035f59a18f8e7db11edc0e12e91ea60eb6b32df06dd7f002fbafabb6e13ec1cc20d995547600db0",
    "TurboSHAKE256, 1419857, add53b06543e584b5823f626996aee50fe45ed15f20243a7165485acb4aa76b4ffda75cedf6d8cdc95c332bd56f4b986b58bb17d1778bfc1b1a97545cdf4ec9f",
    "KT128, 0, 1ac2d450fc3b4205d19da7bfca1b37513c0803577ac7167f06fe2ce1f0ef39e5",
    "KT128, 1419857, 844d610933b1b9963cbdeb5ae3b6b05cc7cbd67ceedf883eb678a0a8e0371682",
    "KT256, 0, b23d2e9cea9f4904e02bec06817fc10ce38ce8e93ef4c89e6537076af8646404e3e8b68107b8833a5d30490aa33482353fd4adc7148ecb782855003aaebde4a9",
    "KT256, 1419857, 9473831d76a4c7bf77ace45b59f1458b1673d64bcd877a7c66b2664aa6dd149e60eab71b5c2bab858c074ded81ddce2b4022b5215935c0d4d19bf511aeeb0772"
  })
  void rfc9861(String algorithm, int messageBytes, String output) throws GeneralSecurityException {
    call(algorithm, output).message(Patterns.counting(messageBytes)).assertGives(hex(output));
  }

  /** The example public keys of RFC 9881, by the SHA-256 of their encoding. */
  @ParameterizedTest
  @CsvSource({
    "ML_DSA_44, 837832708c5236d951581f1fddf2b79991b3424a0486d16da1ddad0fd69701be",
    "ML_DSA_65, b8b62131bfbe84433efb2273d7f5b87f7a22854a2cfd366fc2aead86d837c52d",
    "ML_DSA_87, 07e57c4f14dbad1267f621ec3777b4e2e6c4fbc4c22fbb87510ff8e0b3c6a642"
  })
  void mlDsaKeys(ParameterSet set, String sha256) throws GeneralSecurityException {
    byte[] encoded = Signing.fromSeed(set, Patterns.counting(32)).getPublicKey().getEncoded();
    assertArrayEquals(hex(sha256), MessageDigest.getInstance("SHA-256", "SUN").digest(encoded));
  }

  /** The example key of RFC 9909. */
  @Test
  void slhDsaKey() throws GeneralSecurityException {
    String secretSeeds = "a2263bca45860836523160049523d621677fad90d51eb6067a327e0d1e64a501";
    String publicSeed = "2b8109ec777caa4e1f024ccfcf9497d9";
    String root = "9180509280f4256af2b07af80289b494";
    PoriferaPrivateKey key =
        Signing.fromSeed(ParameterSet.SLH_DSA_SHA2_128S, hex(secretSeeds + publicSeed));
    assertArrayEquals(hex(publicSeed + root), key.getPublicKey().getRawBytes());
  }

  private static HashCall call(String algorithm, String output) {
    return new HashCall(algorithm, output.length() / 2);
  }

  private static byte[] hex(String digits) {
    return HexFormat.of().parseHex(digits);
  }

  private static byte[] ascii(String text) {
    return text.getBytes(US_ASCII);
  }
}
