package org.porifera.engine.sponge;

import org.jspecify.annotations.Nullable;
import org.porifera.engine.lanes.Backend;
import org.porifera.engine.lanes.LaneKernel;
import org.porifera.engine.lanes.Workers;

/** Hashes independent messages over lanes and threads. Immutable. */
public final class SpongeBatch {
  /** The blocks in one thread's piece of work: about as long as it takes to wake a thread. */
  private static final int PIECE_BLOCKS = 1024;

  private final Backend backend;
  private final SpongeShape shape;
  private final int outputBytes;

  public SpongeBatch(Backend backend, SpongeShape shape, int outputBytes) {
    this.backend = backend;
    this.shape = shape;
    this.outputBytes = outputBytes;
  }

  /** Writes the results one after another. */
  public void hash(Messages messages, byte[] out) {
    int count = messages.count();
    if (count == 0) {
      return;
    }
    long blocksEach = 1 + (messages.totalBytes() / count + outputBytes) / shape.rateBytes();
    int perPiece = messagesPerPiece(count, blocksEach);
    Worker own = new Worker(messages, perPiece, out);
    try {
      int pieces = (count - 1) / perPiece + 1;
      Workers.run(backend.threads(), pieces, own, () -> new Worker(messages, perPiece, out));
    } finally {
      own.wipe();
    }
  }

  /**
   * Enough to fill the lanes, if that leaves a piece for every thread. If not, threads gain more:
   * the pieces are then as small as is worth handing over.
   */
  private int messagesPerPiece(int count, long blocksEach) {
    long worthAThread = Math.max(1, PIECE_BLOCKS / blocksEach);
    long wide = roundUp(Math.max(worthAThread, backend.keccak().minLanes()));
    long share = (count - 1L) / backend.threads() + 1;
    if (share < wide) {
      return (int)
          Math.min(count, Math.max(worthAThread, Math.min(share, LaneKernel.ROW_MULTIPLE)));
    }
    long piecesEach = share / wide;
    return (int) Math.min(count, roundUp((share - 1) / piecesEach + 1));
  }

  private static long roundUp(long messages) {
    return (messages + LaneKernel.ROW_MULTIPLE - 1) & -LaneKernel.ROW_MULTIPLE;
  }

  private final class Worker implements Workers.Worker {
    private final Messages messages;
    private final int perPiece;
    private final byte[] out;
    private final Sponge sponge = new Sponge(shape);
    private @Nullable LaneSponges lanes;

    Worker(Messages messages, int perPiece, byte[] out) {
      this.messages = messages;
      this.perPiece = perPiece;
      this.out = out;
    }

    @Override
    public void run(int piece) {
      int first = piece * perPiece;
      int end = first + Math.min(perPiece, messages.count() - first);
      if (end - first >= backend.keccak().minLanes()) {
        if (lanes == null) {
          lanes = new LaneSponges(backend, shape, perPiece, messages, out, outputBytes);
        }
        lanes.hash(first, end);
        return;
      }
      for (int i = first; i < end; i++) {
        sponge.absorb(messages.array(i), messages.offset(i), messages.length(i));
        sponge.pad();
        sponge.squeeze(out, i * outputBytes, outputBytes);
        sponge.clear();
      }
    }

    @Override
    public void wipe() {
      sponge.clear();
      if (lanes != null) {
        lanes.wipe();
      }
    }
  }
}
