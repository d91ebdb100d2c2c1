package org.porifera.benchmarks;

import java.util.Collections;
import java.util.List;

/** A column of labels, and columns of figures. */
final class MarkdownTable {
  private final StringBuilder text = new StringBuilder();

  MarkdownTable(String corner, List<String> headings) {
    add(corner, headings);
    add("---", Collections.nCopies(headings.size(), "---:"));
  }

  void add(String label, List<String> cells) {
    text.append("| ").append(label).append(" | ").append(String.join(" | ", cells)).append(" |\n");
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
