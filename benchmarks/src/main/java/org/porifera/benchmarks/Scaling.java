package org.porifera.benchmarks;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.openjdk.jmh.runner.RunnerException;

/**
 * How Porifera's costs grow: with the hashes in an operation, with callers, and with the message.
 */
record Scaling(Meter meter, int rounds) {
  void print() throws RunnerException, IOException {
    System.out.println(allocation());
    System.out.println(busyServer());
    System.out.println(tenTimesTheMessage());
  }

  private MarkdownTable allocation() throws RunnerException {
    MarkdownTable table =
        new MarkdownTable("Bytes allocated per operation", List.of("No flag", "Vector"));
    for (Workload workload :
        workloads(
            "SHA3-256 hash 1048576",
            "KT128 hash 67108864",
            "ML-DSA-65 sign",
            "SLH-DSA-SHA2-128S sign",
            "SLH-DSA-SHA2-256S sign",
            "SLH-DSA-SHAKE-256F sign")) {
      double plain = meter.allocatedBytes(workload, Contender.PLAIN);
      double vector = meter.allocatedBytes(workload, Contender.VECTOR);
      table.add(workload.label(), List.of(Samples.format(plain), Samples.format(vector)));
    }
    return table;
  }

  private MarkdownTable busyServer() throws RunnerException, IOException {
    int callers = Runtime.getRuntime().availableProcessors();
    MarkdownTable table =
        new MarkdownTable("A caller on every core", List.of("Throughput over that of threads=1"));
    for (Workload workload : workloads("SLH-DSA-SHA2-128F sign", "KT128 hash 4194304")) {
      Samples ratio = new Samples();
      for (int round = 0; round < rounds; round++) {
        ratio.add(
            meter.micros(workload, Contender.PLAIN_ONE_THREAD, callers)
                / meter.micros(workload, Contender.PLAIN, callers));
      }
      table.add(workload.label(), List.of(ratio.withSpread()));
    }
    return table;
  }

  private MarkdownTable tenTimesTheMessage() throws RunnerException, IOException {
    MarkdownTable table =
        new MarkdownTable("Ten times the message", List.of("Time over that of the message"));
    for (Workload small :
        workloads(
            "KT128 stream 8388608",
            "ML-DSA-65 sign 2097152",
            "SLH-DSA-SHAKE-128F verify 4194304")) {
      Workload large =
          new Workload(small.algorithm(), small.operation(), 10 * small.messageBytes());
      Samples ratio = new Samples();
      for (int round = 0; round < rounds; round++) {
        ratio.add(
            meter.micros(large, Contender.PLAIN, 1) / meter.micros(small, Contender.PLAIN, 1));
      }
      table.add(small.label(), List.of(ratio.withSpread()));
    }
    return table;
  }

  private static List<Workload> workloads(String... texts) {
    return Stream.of(texts).map(Workload::parse).toList();
  }
}
