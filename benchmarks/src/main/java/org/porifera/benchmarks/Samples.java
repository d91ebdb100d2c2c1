package org.porifera.benchmarks;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** One figure from each round. */
final class Samples {
  private final List<Double> values = new ArrayList<>();

  void add(double value) {
    values.add(value);
  }

  double get(int round) {
    return values.get(round);
  }

  int rounds() {
    return values.size();
  }

  double median() {
    List<Double> sorted = values.stream().sorted().toList();
    return (sorted.get((sorted.size() - 1) / 2) + sorted.get(sorted.size() / 2)) / 2;
  }

  /** This over {@code other}, round by round, so that the machine's drift cancels. */
  Samples over(Samples other) {
    Samples ratios = new Samples();
    for (int round = 0; round < rounds(); round++) {
      ratios.add(get(round) / other.get(round));
    }
    return ratios;
  }

  /** The median, with the lowest and highest figure. */
  String withSpread() {
    String spread =
        " (" + format(Collections.min(values)) + "-" + format(Collections.max(values)) + ")";
    return format(median()) + (rounds() > 1 ? spread : "");
  }

  /** To three significant digits. */
  static String format(double value) {
    return new BigDecimal(value).round(new MathContext(3)).toPlainString();
  }
}
