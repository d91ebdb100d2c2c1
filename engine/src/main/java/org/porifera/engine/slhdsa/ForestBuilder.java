package org.porifera.engine.slhdsa;

import org.porifera.engine.lanes.Backend;
import org.porifera.engine.lanes.Workers;

/** Builds forests from a private key, sharing their pieces between threads. */
final class ForestBuilder implements AutoCloseable {
  /** The calling thread's workspace. */
  final Workspace workspace;

  private final SlhDsaParams params;
  private final byte[] privateKey;
  private final Backend backend;

  ForestBuilder(SlhDsaParams params, byte[] privateKey, Backend backend) {
    this.params = params;
    this.privateKey = privateKey;
    this.backend = backend;
    this.workspace = new Workspace(params, privateKey, backend);
  }

  /** Writes the forests' paths, and returns the roots of each. */
  byte[][] build(Forest... forests) {
    byte[][] nodes = new byte[forests.length][];
    int pieces = 0;
    for (int i = 0; i < forests.length; i++) {
      nodes[i] = forests[i].newPieceTops();
      pieces += forests[i].pieces();
    }
    Workers.run(
        backend.threads(),
        pieces,
        new Worker(workspace, forests, nodes),
        () -> new Worker(new Workspace(params, privateKey, backend), forests, nodes));
    for (int i = 0; i < forests.length; i++) {
      nodes[i] = forests[i].buildRoots(workspace.hash, nodes[i]);
    }
    return nodes;
  }

  @Override
  public void close() {
    workspace.wipe();
  }

  private static final class Worker implements Workers.Worker {
    private final Workspace workspace;
    private final Forest[] forests;
    private final byte[][] pieceTops;

    Worker(Workspace workspace, Forest[] forests, byte[][] pieceTops) {
      this.workspace = workspace;
      this.forests = forests;
      this.pieceTops = pieceTops;
    }

    @Override
    public void run(int piece) {
      int forest = 0;
      while (piece >= forests[forest].pieces()) {
        piece -= forests[forest++].pieces();
      }
      forests[forest].buildPiece(workspace, piece, pieceTops[forest]);
    }

    @Override
    public void wipe() {
      workspace.wipe();
    }
  }
}
