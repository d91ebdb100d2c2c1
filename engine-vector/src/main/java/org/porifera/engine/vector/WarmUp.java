package org.porifera.engine.vector;

import java.util.Arrays;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Decides when a vector kernel takes over from a plain one.
 *
 * <p>Until C2 has compiled it, vector code is hundreds of times slower than plain code, and
 * compiling takes about half a second of one core. So nothing happens while the program may be a
 * short one. After that the vector kernel is called on dummy data, mostly with nothing to do, which
 * costs little and counts towards compilation. It takes over once it gives the plain kernel's
 * results in less time. Without C2, or with narrow vectors, that never happens.
 */
final class WarmUp<K> {
  /** Warming starts after this much use of the plain kernel, in time and in calls. */
  private static final long PATIENCE_NANOS = 1_000_000_000;

  private static final int PATIENCE_CALLS = 256;

  /**
   * The pause grows by a sixteenth each round, ten minutes in all: a busy C2 drops methods that lie
   * idle.
   */
  private static final long FIRST_PAUSE_NANOS = 20_000_000;

  private static final int MAX_ROUNDS = 125;

  /** Compiled code is never this many times slower than its rival, and cold code is never less. */
  private static final int COLD_RATIO = 8;

  private enum Round {
    NONE,
    QUEUED,
    RUNNING
  }

  private final Trial<K> trial;
  private final LongSupplier clock;
  private final AtomicReference<Round> round = new AtomicReference<>(Round.NONE);
  private volatile @Nullable K chosen;
  private volatile String status = "plain (the vector kernel is warmed after a second of use)";

  /** Lost updates only delay the start. */
  private int calls;

  private volatile long nextRound;
  private long pause = FIRST_PAUSE_NANOS;
  private int rounds;
  private @Nullable K vector;

  WarmUp(Trial<K> trial) {
    this(trial, new SystemClock());
  }

  WarmUp(Trial<K> trial, LongSupplier clock) {
    this.trial = trial;
    this.clock = clock;
  }

  /** The kernel to use now. With one thread allowed, the caller itself does the warming. */
  K kernel(int threads) {
    K kernel = chosen;
    if (kernel != null) {
      return kernel;
    }
    if (calls < PATIENCE_CALLS) {
      if (calls++ == 0) {
        nextRound = clock.getAsLong() + PATIENCE_NANOS;
      }
    } else if (clock.getAsLong() - nextRound >= 0) {
      startRound(threads);
    }
    return trial.plain();
  }

  String status() {
    return status;
  }

  /** A round that the pool has not begun within a second falls to the next caller. */
  private void startRound(int threads) {
    if (threads > 1 && round.compareAndSet(Round.NONE, Round.QUEUED)) {
      nextRound = clock.getAsLong() + PATIENCE_NANOS;
      try {
        ForkJoinPool.commonPool().execute(this::runRound);
      } catch (RejectedExecutionException | OutOfMemoryError noThreadToBeHad) {
        // It stays queued, and so falls to a caller.
      }
    } else if (threads == 1 || clock.getAsLong() - nextRound >= 0) {
      runRound();
    }
  }

  private void runRound() {
    if (chosen != null || round.getAndSet(Round.RUNNING) == Round.RUNNING) {
      return;
    }
    try {
      if (vector == null) {
        vector = trial.newVector();
        status = "plain (the vector kernel is warming up)";
      }
      race(vector);
    } catch (RuntimeException | LinkageError e) {
      choose(trial.plain(), "plain (the vector kernel failed: " + e + ")");
    } finally {
      nextRound = clock.getAsLong() + pause;
      pause += pause / 16;
      round.set(Round.NONE);
    }
  }

  private void race(K vector) {
    trial.prepare(vector).warm();
    Trial.Exercise incumbent = trial.prepare(trial.plain());
    Trial.Exercise challenger = trial.prepare(vector);

    long plainNanos = Long.MAX_VALUE;
    long vectorNanos = Long.MAX_VALUE;
    for (int lap = 0; lap < 2 || (lap < 16 && vectorNanos / COLD_RATIO < plainNanos); lap++) {
      plainNanos = Math.min(plainNanos, time(incumbent));
      vectorNanos = Math.min(vectorNanos, time(challenger));
    }
    if (!Arrays.deepEquals(incumbent.result(), challenger.result())) {
      choose(trial.plain(), "plain (the vector kernel failed its self-test)");
    } else if (vectorNanos < plainNanos) {
      choose(vector, VectorBackend.status());
    } else if (++rounds == MAX_ROUNDS) {
      choose(trial.plain(), "plain (the vector kernel is not faster here)");
    }
  }

  private long time(Trial.Exercise exercise) {
    long start = clock.getAsLong();
    exercise.run();
    return clock.getAsLong() - start;
  }

  private void choose(K kernel, String reason) {
    status = reason;
    chosen = kernel;
  }

  /** Not a method reference: linking the first one would slow every program's start. */
  private static final class SystemClock implements LongSupplier {
    @Override
    public long getAsLong() {
      return System.nanoTime();
    }
  }
}
