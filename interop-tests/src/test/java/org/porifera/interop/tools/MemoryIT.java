package org.porifera.interop.tools;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Provider;
import java.security.Signature;
import java.security.SignatureException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.porifera.PoriferaProvider;
import org.porifera.hash.Xof;

/** Long messages in small heaps. */
class MemoryIT {
  private static final int MIB = 1 << 20;

  @ParameterizedTest
  @ValueSource(strings = {"ML-DSA-65", "HashSLH-DSA-SHA2-128F"})
  void threeHundredMegabytesStreamThroughSixtyFour(String set) {
    Program.run(Streaming.class, heap(64), set).assertSuccess("verified: true");
  }

  @Test
  void pureSlhDsaRefusesWhatTheHeapCannotHold() {
    Program.run(Overflow.class, heap(32))
        .assertSuccess(
            "array: pure SLH-DSA must hold the whole message, and this one does not fit the heap; HashSLH-DSA",
            "buffer: pure SLH-DSA must hold the whole message, and this one does not fit the heap; HashSLH-DSA",
            "next message verified: true");
  }

  @Test
  void pureSlhDsaTakesOneGibibyteAndNoMore() {
    Program.run(Overflow.class, List.of("-Xmx1400m", "-Xms1400m", "-XX:+UseG1GC"), "arrays only")
        .assertSuccess(
            "taken: 1024 MiB", "is over 1 GiB; HashSLH-DSA", "next message verified: true");
  }

  /** The heap holds the JVM's own objects too. Many processors ask for the most scratch space. */
  @Test
  void treeHashesNeedUnderSixteenMegabytes() {
    List<String> options = List.of("-Xmx14m", "-XX:+UseSerialGC", "-XX:ActiveProcessorCount=16");
    Program.run(TreeHashes.class, options).assertSuccess(TreeHashes.results(MIB).toString());
  }

  private static List<String> heap(int mebibytes) {
    return List.of("-Xmx" + mebibytes + "m", "-XX:+UseSerialGC");
  }

  static final class Streaming {
    private Streaming() {}

    public static void main(String[] args) throws GeneralSecurityException {
      Provider provider = new PoriferaProvider();
      KeyPair pair = KeyPairGenerator.getInstance(args[0], provider).generateKeyPair();
      Signature signature = Signature.getInstance(args[0], provider);
      signature.initSign(pair.getPrivate());
      byte[] piece = new byte[MIB];
      for (int i = 0; i < 300; i++) {
        signature.update(piece);
      }
      byte[] signed = signature.sign();
      signature.initVerify(pair.getPublic());
      ByteBuffer direct = ByteBuffer.allocateDirect(3 * MIB);
      for (int i = 0; i < 100; i++) {
        signature.update(direct.clear());
      }
      System.out.println("verified: " + signature.verify(signed));
    }
  }

  static final class Overflow {
    private Overflow() {}

    public static void main(String[] args) throws GeneralSecurityException {
      Provider provider = new PoriferaProvider();
      KeyPair pair = KeyPairGenerator.getInstance("SLH-DSA-SHA2-128F", provider).generateKeyPair();
      Signature signature = Signature.getInstance("SLH-DSA", provider);
      signature.initSign(pair.getPrivate());
      overflowWithArrays(signature);
      if (args.length == 0) {
        overflowWithBuffers(signature);
      }
      byte[] signed = signature.sign();
      signature.initVerify(pair.getPublic());
      System.out.println("next message verified: " + signature.verify(signed));
    }

    private static void overflowWithArrays(Signature signature) {
      byte[] piece = new byte[MIB];
      try {
        int taken = 0;
        for (; taken < 1024; taken++) {
          signature.update(piece);
        }
        System.out.println("taken: " + taken + " MiB");
        signature.update((byte) 0);
      } catch (SignatureException e) {
        System.out.println("array: " + e.getMessage());
      }
    }

    /** This update method cannot throw, so the exception comes from sign. */
    private static void overflowWithBuffers(Signature signature) {
      ByteBuffer piece = ByteBuffer.allocateDirect(MIB);
      try {
        for (int i = 0; i < 100; i++) {
          signature.update(piece.clear());
        }
        signature.sign();
      } catch (SignatureException e) {
        System.out.println("buffer: " + e.getMessage());
      }
    }
  }

  static final class TreeHashes {
    private TreeHashes() {}

    public static void main(String[] args) {
      System.out.println(results(8192));
    }

    /**
     * One state at a time. Tiny blocks have the most chaining values, and huge ones fit no heap.
     */
    static Map<String, String> results(int pieceBytes) {
      Map<String, String> results = new TreeMap<>();
      byte[] none = {};
      results.put("KT128", hash(Xof.kt128(), 96, pieceBytes));
      results.put("KT256", hash(Xof.kt256(), 32, pieceBytes));
      results.put("ParallelHash, 8 KiB", hash(Xof.parallelHashXof128(8192, none), 32, pieceBytes));
      results.put("ParallelHash, 64 B", hash(Xof.parallelHashXof256(64, none), 16, pieceBytes));
      results.put(
          "ParallelHash, 20 MiB", hash(Xof.parallelHashXof128(20 * MIB, none), 24, pieceBytes));
      return results;
    }

    private static String hash(Xof xof, int mebibytes, int pieceBytes) {
      byte[] piece = new byte[pieceBytes];
      for (int done = 0; done < mebibytes * MIB; done += pieceBytes) {
        xof.update(piece);
      }
      return HexFormat.of().formatHex(xof.finish().read(32));
    }
  }
}
