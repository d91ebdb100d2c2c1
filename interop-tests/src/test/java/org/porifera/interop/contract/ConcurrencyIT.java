package org.porifera.interop.contract;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.porifera.interop.contract.Fixtures.DETERMINISTIC;
import static org.porifera.interop.contract.Fixtures.NONE;
import static org.porifera.interop.contract.Fixtures.assertRefused;
import static org.porifera.interop.contract.Fixtures.bytes;
import static org.porifera.interop.contract.Fixtures.sign;
import static org.porifera.interop.contract.Fixtures.signer;
import static org.porifera.interop.contract.Fixtures.verifier;
import static org.porifera.interop.contract.Fixtures.verify;

import java.security.PublicKey;
import java.security.Signature;
import java.security.SignatureException;
import java.security.spec.X509EncodedKeySpec;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.porifera.hash.BatchHash;
import org.porifera.hash.Digest;
import org.porifera.hash.Xof;
import org.porifera.interfaces.PoriferaPrivateKey;
import org.porifera.spec.ParameterSet;

/** Shared keys, interrupts and a busy pool. The time limit only turns a deadlock into a failure. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ConcurrencyIT {
  private static final int THREADS = 6;
  private static final byte[] MESSAGE = bytes(100);

  private final ExecutorService executor = Executors.newCachedThreadPool();

  @AfterEach
  void stopThreads() {
    executor.shutdownNow();
  }

  /** Each round has new key objects, so that the threads race for what those compute lazily. */
  @ParameterizedTest
  @MethodSource(Fixtures.FAMILIES)
  void oneKeyServesManyThreads(ParameterSet set) throws Exception {
    byte[] expected = sign(signer(Fixtures.key(set), DETERMINISTIC), MESSAGE);
    for (int round = 0; round < (set.family().endsWith("ML-DSA") ? 20 : 1); round++) {
      PoriferaPrivateKey key = Fixtures.key(set);
      PublicKey publicKey =
          Fixtures.factory(set)
              .generatePublic(new X509EncodedKeySpec(key.getPublicKey().getEncoded()));
      CyclicBarrier start = new CyclicBarrier(THREADS);
      inEveryThread(
          () -> {
            start.await();
            assertTrue(verify(verifier(publicKey, DETERMINISTIC), MESSAGE, expected));
            assertArrayEquals(expected, sign(signer(key, DETERMINISTIC), MESSAGE));
            return null;
          });
    }
  }

  @ParameterizedTest
  @MethodSource(Fixtures.FAMILIES)
  void aKeyDestroyedInUseGivesNoWrongSignature(ParameterSet set) throws Exception {
    PoriferaPrivateKey key = Fixtures.key(set);
    byte[] expected = sign(signer(key, DETERMINISTIC), MESSAGE);
    CountDownLatch signing = new CountDownLatch(THREADS);
    Future<?> destruction =
        executor.submit(
            () -> {
              signing.await();
              key.destroy();
              return null;
            });
    inEveryThread(
        () -> {
          Signature signer = signer(key, DETERMINISTIC);
          assertArrayEquals(expected, sign(signer, MESSAGE));
          signing.countDown();
          assertRefused(
              SignatureException.class,
              () -> {
                while (!Thread.interrupted()) {
                  assertArrayEquals(expected, sign(signer, MESSAGE));
                }
              },
              "destroyed");
          return null;
        });
    destruction.get();
  }

  static Stream<Named<Supplier<byte[]>>> threadedHashes() {
    byte[] input = bytes(3 << 20);
    BatchHash shared = BatchHash.sha3_256();
    return Stream.of(
        Named.of("KT128", () -> Xof.kt128().output(input, 32)),
        Named.of("ParallelHash", () -> Digest.parallelHash128(8192, 32, NONE).digest(input)),
        Named.of("batch", () -> shared.hashPacked(input, 1024)));
  }

  @ParameterizedTest
  @MethodSource("threadedHashes")
  void anInterruptChangesNoResultAndIsNotLost(Supplier<byte[]> hash) throws Exception {
    byte[] expected = hash.get();
    List<Thread> workers =
        Thread.getAllStackTraces().keySet().stream()
            .filter(ForkJoinWorkerThread.class::isInstance)
            .toList();
    AtomicBoolean done = new AtomicBoolean();
    Future<?> interrupts =
        executor.submit(
            () -> {
              while (!done.get()) {
                workers.forEach(Thread::interrupt);
                Thread.sleep(1);
              }
              return null;
            });
    try {
      for (int round = 0; round < 5; round++) {
        Thread.currentThread().interrupt();
        assertArrayEquals(expected, hash.get());
        assertTrue(Thread.interrupted());
      }
    } finally {
      done.set(true);
    }
    interrupts.get();
  }

  @ParameterizedTest
  @MethodSource("threadedHashes")
  void aBusyPoolStallsNoCaller(Supplier<byte[]> hash) throws Exception {
    byte[] expected = hash.get();
    Semaphore gate = new Semaphore(0);
    int blockers = ForkJoinPool.getCommonPoolParallelism() + 2;
    for (int i = 0; i < blockers; i++) {
      ForkJoinPool.commonPool().execute(gate::acquireUninterruptibly);
    }
    try {
      assertArrayEquals(expected, hash.get());
      inEveryThread(
          () -> {
            assertArrayEquals(expected, hash.get());
            return null;
          });
    } finally {
      gate.release(blockers);
    }
  }

  private void inEveryThread(Callable<Void> task) throws Exception {
    for (Future<Void> result : executor.invokeAll(Collections.nCopies(THREADS, task))) {
      result.get();
    }
  }
}
