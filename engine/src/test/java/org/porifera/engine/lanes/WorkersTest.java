package org.porifera.engine.lanes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class WorkersTest {
  private final AtomicInteger made = new AtomicInteger();
  private final AtomicInteger wiped = new AtomicInteger();
  private final Thread caller = Thread.currentThread();

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 64})
  void runsEachPieceOnceAndWipesEveryHelperBeforeReturning(int threads) {
    for (int pieces = 0; pieces < 300; pieces++) {
      AtomicIntegerArray runs = new AtomicIntegerArray(pieces);
      run(threads, pieces, runs::incrementAndGet);
      assertEquals(made.get(), wiped.get());
      for (int piece = 0; piece < pieces; piece++) {
        assertEquals(1, runs.get(piece));
      }
    }
  }

  @Test
  void oneThreadMeansTheCallerAlone() {
    run(1, 100, piece -> assertSame(caller, Thread.currentThread()));
    assertEquals(0, made.get());
  }

  @Test
  void aHelpersFailureReachesTheCaller() {
    OutOfMemoryError failure = new OutOfMemoryError("in a helper");
    Runnable fail =
        () -> {
          throw failure;
        };
    assertSame(failure, assertThrows(OutOfMemoryError.class, () -> runWithHelper(() -> {}, fail)));
    assertEquals(1, wiped.get());
  }

  @Test
  void anInterruptedCallerWaitsForItsHelperAndStaysInterrupted() {
    CountDownLatch interrupted = new CountDownLatch(1);
    AtomicBoolean helperFinished = new AtomicBoolean();
    runWithHelper(
        () -> {
          caller.interrupt();
          interrupted.countDown();
        },
        () -> {
          await(interrupted);
          LockSupport.parkNanos(50_000_000);
          helperFinished.set(true);
        });
    assertTrue(Thread.interrupted());
    assertTrue(helperFinished.get());
  }

  @Test
  void aSaturatedPoolNeitherStallsTheCallerNorFillsUp() {
    ForkJoinPool pool = ForkJoinPool.commonPool();
    CountDownLatch started = new CountDownLatch(pool.getParallelism());
    CountDownLatch release = new CountDownLatch(1);
    for (int i = 0; i < pool.getParallelism(); i++) {
      pool.execute(
          () -> {
            started.countDown();
            await(release);
          });
    }
    try {
      await(started);
      AtomicInteger runs = new AtomicInteger();
      for (int i = 0; i < 100; i++) {
        run(8, 10, piece -> runs.incrementAndGet());
      }
      assertEquals(1000, runs.get());
      assertEquals(0, pool.getQueuedSubmissionCount());
    } finally {
      release.countDown();
    }
  }

  @Test
  void aCallerInsideAPoolWithNoSpareThreadCanWait() throws Exception {
    ForkJoinPool bounded =
        new ForkJoinPool(
            1,
            ForkJoinPool.defaultForkJoinWorkerThreadFactory,
            null,
            false,
            1,
            1,
            1,
            null,
            1,
            TimeUnit.SECONDS);
    try {
      CompletableFuture.runAsync(
              () -> runWithHelper(() -> {}, () -> LockSupport.parkNanos(50_000_000)), bounded)
          .get();
      assertEquals(1, wiped.get());
    } finally {
      bounded.shutdown();
    }
  }

  /** Two pieces, of which the caller and a helper must each take one. */
  private void runWithHelper(Runnable onCaller, Runnable onHelper) {
    assumeTrue(Runtime.getRuntime().availableProcessors() > 1);
    CountDownLatch bothAtWork = new CountDownLatch(2);
    Thread self = Thread.currentThread();
    run(
        2,
        2,
        piece -> {
          bothAtWork.countDown();
          await(bothAtWork);
          (Thread.currentThread() == self ? onCaller : onHelper).run();
        });
  }

  private void run(int threads, int pieces, IntConsumer work) {
    Workers.Worker worker =
        new Workers.Worker() {
          @Override
          public void run(int piece) {
            work.accept(piece);
          }

          @Override
          public void wipe() {
            wiped.incrementAndGet();
          }
        };
    Workers.run(
        threads,
        pieces,
        worker,
        () -> {
          made.incrementAndGet();
          return worker;
        });
  }

  private static void await(CountDownLatch latch) {
    try {
      assertTrue(latch.await(30, TimeUnit.SECONDS));
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }
}
