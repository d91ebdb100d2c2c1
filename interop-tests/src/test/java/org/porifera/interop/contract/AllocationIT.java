package org.porifera.interop.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.porifera.interop.contract.Fixtures.PORIFERA;
import static org.porifera.interop.contract.Fixtures.bytes;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Digest and MAC updates allocate nothing. */
class AllocationIT {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
  private static final byte[] PIECE = bytes(1000);

  static Stream<String> serialDigests() {
    return Fixtures.algorithms("MessageDigest").filter(name -> !isTree(name));
  }

  static Stream<String> treeDigests() {
    return Fixtures.algorithms("MessageDigest").filter(AllocationIT::isTree);
  }

  static Stream<String> macs() {
    return Fixtures.algorithms("Mac");
  }

  @ParameterizedTest
  @MethodSource("serialDigests")
  void digestUpdates(String name) throws Exception {
    MessageDigest digest = MessageDigest.getInstance(name, PORIFERA);
    assertEquals(
        0, allocatedByUpdates(digest::update, digest::update, () -> digest.update((byte) 1)));
  }

  @ParameterizedTest
  @MethodSource("macs")
  void macUpdates(String name) throws Exception {
    Mac mac = Mac.getInstance(name, PORIFERA);
    mac.init(new SecretKeySpec(PIECE, name));
    assertEquals(0, allocatedByUpdates(mac::update, mac::update, () -> mac.update((byte) 1)));
  }

  /** These hand each full window to lanes and threads, which takes some scratch space. */
  @ParameterizedTest
  @MethodSource("treeDigests")
  void treeUpdatesAllocateUnderFivePercentOfTheirInput(String name) throws Exception {
    MessageDigest digest = MessageDigest.getInstance(name, PORIFERA);
    int pieces = 4200;
    long allocated = allocatedBy(pieces, () -> digest.update(PIECE));
    assertTrue(allocated < pieces * PIECE.length / 20, allocated + " bytes");
  }

  @Test
  void theMeterSeesAnAllocation() throws Exception {
    MessageDigest digest = MessageDigest.getInstance("SHA3-256", PORIFERA);
    byte[][] kept = new byte[1][];
    assertTrue(allocatedBy(1, () -> kept[0] = digest.digest()) >= 32);
  }

  private static long allocatedByUpdates(
      Consumer<byte[]> array, Consumer<ByteBuffer> buffer, Runnable oneByte) {
    List<ByteBuffer> kinds = Fixtures.buffers(PIECE);
    ByteBuffer[] buffers = kinds.stream().map(ByteBuffer::mark).toArray(ByteBuffer[]::new);
    return allocatedBy(
        20,
        () -> {
          array.accept(PIECE);
          oneByte.run();
          for (ByteBuffer each : buffers) {
            buffer.accept(each.reset());
          }
        });
  }

  /**
   * The least of some rounds: the first loads classes, and the JIT compiler may disturb another.
   */
  private static long allocatedBy(int calls, Runnable action) {
    long least = Long.MAX_VALUE;
    for (int round = 0; round < 4; round++) {
      long before = THREADS.getCurrentThreadAllocatedBytes();
      for (int i = 0; i < calls; i++) {
        action.run();
      }
      least = Math.min(least, THREADS.getCurrentThreadAllocatedBytes() - before);
    }
    return least;
  }

  private static boolean isTree(String name) {
    return name.startsWith("KT") || name.startsWith("PARALLELHASH");
  }
}
