package org.porifera.benchmarks;

import java.security.GeneralSecurityException;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The JMH benchmark of any {@link Workload} on any provider. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class WorkloadBenchmark {
  @Param("SHA3-256 hash")
  public String workload = "";

  @Param("Porifera")
  public String provider = "";

  private Callable<Object> operation = Object::new;

  @Setup
  public void prepare() throws GeneralSecurityException {
    operation = Workload.parse(workload).prepare(Workload.provider(provider));
  }

  @Benchmark
  public Object run() throws Exception {
    return operation.call();
  }
}
