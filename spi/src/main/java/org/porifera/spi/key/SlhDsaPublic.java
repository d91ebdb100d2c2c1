package org.porifera.spi.key;

import org.jspecify.annotations.Nullable;
import org.porifera.engine.core.Hasher;
import org.porifera.engine.core.Message;
import org.porifera.engine.lanes.Backend;
import org.porifera.engine.slhdsa.SlhDsa;
import org.porifera.engine.slhdsa.SlhDsaParams;
import org.porifera.spec.ParameterSet;

/** PK.seed || PK.root. */
@SuppressWarnings("serial")
final class SlhDsaPublic extends AbstractPublicKey {
  private final byte[] raw;

  SlhDsaPublic(ParameterSet set, byte[] raw) {
    super(set);
    this.raw = raw;
  }

  static SlhDsaParams params(ParameterSet set) {
    return SlhDsaParams.valueOf(set.toPure().name());
  }

  @Override
  public byte[] getRawBytes() {
    return raw.clone();
  }

  @Override
  public @Nullable Hasher newMuHasher(byte[] prefix) {
    return null;
  }

  @Override
  public boolean verify(Message message, byte[] signature, Backend backend) {
    return new SlhDsa(params(set), backend).verify(raw, message, signature);
  }

  @Override
  AbstractPublicKey boundTo(ParameterSet use) {
    return new SlhDsaPublic(use, raw);
  }
}
