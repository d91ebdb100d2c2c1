package org.porifera.engine.mldsa;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.porifera.engine.ring.Zq.Q;

import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.porifera.engine.core.Hasher;
import org.porifera.engine.ring.Zq;
import org.porifera.engine.sponge.SerialHasher;
import org.porifera.engine.sponge.SpongeShape;

class RoundingTest {
  /** C2SP CCTV's accumulated result for the field operations on every r. */
  @Test
  void fieldOperationsGiveTheCctvResult() {
    Hasher shake = new SerialHasher(SpongeShape.SHAKE128);
    List<Rounding> roundings = List.of(new Rounding((Q - 1) / 88), new Rounding((Q - 1) / 32));
    StringBuilder lines = new StringBuilder();
    for (int r = 0; r < Q; r++) {
      lines.setLength(0);
      int t1 = Rounding.power2Round(r);
      append(
          lines,
          Zq.centered(r),
          Math.abs(Zq.centered(r)),
          t1,
          Zq.positive(r - (t1 << MlDsaParams.D)));
      for (Rounding rounding : roundings) {
        append(
            lines,
            rounding.highBits(r),
            rounding.useHint(r),
            rounding.lowBits(r),
            Math.abs(rounding.lowBits(r)));
      }
      shake.update(lines.toString().getBytes(US_ASCII));
    }
    assertEquals(
        "f930663417278156ab05d940294a77210a809c924d8ab63ec72f4526247602c7",
        HexFormat.of().formatHex(shake.finish(32)));
  }

  private static void append(StringBuilder lines, int... values) {
    for (int value : values) {
      lines.append(value).append('\n');
    }
  }
}
