package org.porifera.interop.tools;

import static org.junit.jupiter.api.Assertions.assertFalse;

import java.lang.management.ManagementFactory;
import java.security.GeneralSecurityException;
import java.security.KeyPairGenerator;
import java.security.MessageDigest;
import java.security.Provider;
import java.security.Signature;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinWorkerThread;
import org.junit.jupiter.api.Test;
import org.porifera.PoriferaProvider;
import org.porifera.hash.BatchHash;
import org.porifera.hash.Xof;

/** No program here calls System.exit: one that a thread kept alive would pass its time limit. */
class ThreadsIT {
  private static final String PROCESSORS = "-XX:ActiveProcessorCount=4";
  private static final String POOL = "-Djava.util.concurrent.ForkJoinPool.common.";

  @Test
  void theJvmExitsByItselfAfterThreadedWork() {
    Program.run(Work.class, List.of(PROCESSORS), "", "direct")
        .assertSuccess("started threads: true", Work.digest());
  }

  @Test
  void thePropertyForOneThreadStartsNone() {
    Program.run(Work.class, List.of(PROCESSORS, "-Dporifera.threads=1"), "", "direct")
        .assertSuccess("started threads: false", Work.digest());
  }

  @Test
  void theOptionForOneThreadOverridesTheProperty() {
    Program.run(Work.class, List.of(PROCESSORS, "-Dporifera.threads=4"), "threads=1")
        .assertSuccess("started threads: false");
  }

  @Test
  void aPoolWithoutThreadsStallsNothing() {
    Program.run(Work.class, List.of(PROCESSORS, POOL + "parallelism=0"), "", "direct")
        .assertSuccess(Work.digest());
  }

  @Test
  void aWorkerThatCannotStartNeverYieldsAWrongDigest() {
    Outcome outcome =
        Program.run(
                Failing.class,
                List.of(PROCESSORS, POOL + "threadFactory=" + Failing.class.getName()))
            .assertSuccess("asked for a thread");
    assertFalse(
        outcome.output().replace("digest: " + Work.digest(), "").contains("digest: "),
        outcome::toString);
  }

  static final class Work {
    static final int INPUT_BYTES = 8 << 20;

    private Work() {}

    public static void main(String[] args) throws GeneralSecurityException {
      long before = ManagementFactory.getThreadMXBean().getTotalStartedThreadCount();
      Provider provider = new PoriferaProvider().configure(args[0]);
      MessageDigest.getInstance("KT128", provider).digest(new byte[INPUT_BYTES]);
      for (String set : List.of("SLH-DSA-SHA2-128F", "ML-DSA-44")) {
        Signature signer = Signature.getInstance(set, provider);
        signer.initSign(KeyPairGenerator.getInstance(set, provider).generateKeyPair().getPrivate());
        signer.sign();
      }
      if (args.length > 1) {
        BatchHash.sha3_256().hashPacked(new byte[1 << 20], 64);
        System.out.println(digest());
      }
      long after = ManagementFactory.getThreadMXBean().getTotalStartedThreadCount();
      System.out.println("started threads: " + (after > before));
    }

    static String digest() {
      return HexFormat.of().formatHex(Xof.kt128().output(new byte[INPUT_BYTES], 32));
    }
  }

  /** A careless caller, who goes on after a failure, and a pool that cannot make threads. */
  public static final class Failing implements ForkJoinPool.ForkJoinWorkerThreadFactory {
    @Override
    public ForkJoinWorkerThread newThread(ForkJoinPool pool) {
      System.out.println("asked for a thread");
      throw new OutOfMemoryError("unable to create native thread");
    }

    public static void main(String[] args) {
      Xof xof = Xof.kt128();
      try {
        xof.update(new byte[Work.INPUT_BYTES]);
      } catch (OutOfMemoryError e) {
        System.out.println("update failed");
      }
      try {
        System.out.println("digest: " + HexFormat.of().formatHex(xof.finish().read(32)));
      } catch (IllegalStateException | OutOfMemoryError e) {
        System.out.println("finish failed");
      }
    }
  }
}
