package org.porifera.spi.key;

import org.porifera.engine.core.Hasher;
import org.porifera.engine.core.Message;
import org.porifera.engine.lanes.Backend;
import org.porifera.engine.mldsa.MlDsaParams;
import org.porifera.engine.mldsa.VerifyingKey;
import org.porifera.spec.ParameterSet;

/** rho || t1, with the matrix that is expanded from it. */
@SuppressWarnings("serial")
final class MlDsaPublic extends AbstractPublicKey {
  private final VerifyingKey key;

  MlDsaPublic(ParameterSet set, VerifyingKey key) {
    super(set);
    this.key = key;
  }

  static MlDsaParams params(ParameterSet set) {
    return MlDsaParams.valueOf(set.toPure().name());
  }

  @Override
  public byte[] getRawBytes() {
    return key.encoded();
  }

  @Override
  public Hasher newMuHasher(byte[] prefix) {
    return key.newMuHasher(prefix);
  }

  @Override
  public boolean verify(Message mu, byte[] signature, Backend backend) {
    return key.verify(mu.toBytes(), signature, backend);
  }

  @Override
  AbstractPublicKey boundTo(ParameterSet use) {
    return new MlDsaPublic(use, key);
  }
}
