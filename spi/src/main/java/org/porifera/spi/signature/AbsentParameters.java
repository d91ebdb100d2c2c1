package org.porifera.spi.signature;

import java.security.AlgorithmParameters;
import java.security.AlgorithmParametersSpi;
import java.security.ProviderException;
import java.security.spec.AlgorithmParameterSpec;
import java.security.spec.InvalidParameterSpecException;
import org.jspecify.annotations.Nullable;
import org.porifera.spec.ParameterSet;
import org.porifera.spec.SigningParameterSpec;

/**
 * Parameters that encode to nothing. RFC 9881 and RFC 9909 want a signature's parameters absent,
 * but JDK 17 writes NULL for an OID that it does not know, unless the signature supplies an
 * encoding. It also takes the OID from here, which makes aliases and family names work in keytool
 * and jarsigner.
 */
final class AbsentParameters extends AlgorithmParameters {
  /** From this version on, the JDK takes the OID from the key and adds no NULL. */
  private static final int FIRST_JDK_WITH_ML_DSA = 24;

  private AbsentParameters(String oid, SigningParameterSpec spec)
      throws InvalidParameterSpecException {
    super(new Spi(spec), null, oid);
    init(spec);
  }

  static @Nullable AlgorithmParameters whereNeeded(ParameterSet set, SigningParameterSpec spec) {
    if (Runtime.version().feature() >= FIRST_JDK_WITH_ML_DSA || set.oid().isEmpty()) {
      return null;
    }
    try {
      return new AbsentParameters(set.oid().get(), spec);
    } catch (InvalidParameterSpecException e) {
      throw new ProviderException(e);
    }
  }

  private static final class Spi extends AlgorithmParametersSpi {
    private final SigningParameterSpec spec;

    Spi(SigningParameterSpec spec) {
      this.spec = spec;
    }

    // AlgorithmParameters allows one init, and the constructor has used it.

    @Override
    protected void engineInit(AlgorithmParameterSpec params) {}

    @Override
    protected void engineInit(byte[] params) {}

    @Override
    protected void engineInit(byte[] params, String format) {}

    @Override
    protected <T extends AlgorithmParameterSpec> T engineGetParameterSpec(Class<T> type)
        throws InvalidParameterSpecException {
      if (!type.isInstance(spec)) {
        throw new InvalidParameterSpecException(
            "these are a SigningParameterSpec, not " + type.getName());
      }
      return type.cast(spec);
    }

    @Override
    protected byte[] engineGetEncoded() {
      return new byte[0];
    }

    @Override
    protected byte[] engineGetEncoded(String format) {
      return engineGetEncoded();
    }

    @Override
    protected String engineToString() {
      return "absent";
    }
  }
}
