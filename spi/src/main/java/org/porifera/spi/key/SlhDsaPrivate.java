package org.porifera.spi.key;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.porifera.engine.core.Message;
import org.porifera.engine.core.Signing;
import org.porifera.engine.core.Wipe;
import org.porifera.engine.lanes.Backend;
import org.porifera.engine.slhdsa.SlhDsa;
import org.porifera.engine.slhdsa.SlhDsaParams;
import org.porifera.interfaces.PoriferaPrivateKey;
import org.porifera.spec.ParameterSet;

/**
 * SK.seed || SK.prf || PK.seed || PK.root. Checking PK.root costs a key generation, so that is left
 * to signing, which computes it anyway.
 */
@SuppressWarnings("serial")
final class SlhDsaPrivate extends AbstractPrivateKey {
  private final SlhDsaParams params;
  private final byte[] raw;

  /** Takes over {@code raw}. */
  SlhDsaPrivate(ParameterSet set, byte[] raw) {
    super(new SlhDsaPublic(set, Arrays.copyOfRange(raw, raw.length / 2, raw.length)));
    this.params = SlhDsaPublic.params(set);
    this.raw = raw;
  }

  @Override
  public PoriferaPrivateKey toPure() {
    return new SlhDsaPrivate(set.toPure(), getRawBytes());
  }

  @Override
  public PoriferaPrivateKey toPreHash() {
    return new SlhDsaPrivate(set.toPreHash(), getRawBytes());
  }

  @Override
  public int randomBytes() {
    return params.n();
  }

  @Override
  byte[] raw() {
    return raw.clone();
  }

  @Override
  byte[] seed() {
    return Arrays.copyOf(raw, params.seedBytes());
  }

  /** RFC 9909, section 7: the raw key itself. */
  @Override
  byte[] privateKeyField() {
    return raw();
  }

  @Override
  Signing signing(Message message, byte @Nullable [] random, Backend backend) {
    return new SlhDsa(params, backend).signing(raw, message, random);
  }

  @Override
  void wipe() {
    Wipe.bytes(raw);
  }
}
