package org.porifera.engine.sponge;

/** ParallelHash: SP 800-185, section 6.3. */
final class ParallelHasher extends SpongeHasher {
  private final Leaves leaves;
  private final byte[] outputLength;

  ParallelHasher(Sponge prefix, Leaves leaves, byte[] outputLength) {
    super(prefix);
    this.leaves = leaves;
    this.outputLength = outputLength;
  }

  private ParallelHasher(ParallelHasher original) {
    super(original);
    this.leaves = original.leaves.copy();
    this.outputLength = original.outputLength;
  }

  @Override
  public void update(byte[] in, int offset, int length) {
    leaves.update(in, offset, length, sponge);
  }

  @Override
  void endMessage() {
    sponge.absorb(Sp800185.rightEncode(leaves.finish(sponge)));
    sponge.absorb(outputLength);
    sponge.pad();
  }

  @Override
  public void reset() {
    super.reset();
    leaves.reset();
  }

  @Override
  public ParallelHasher copy() {
    return new ParallelHasher(this);
  }
}
