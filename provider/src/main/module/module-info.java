/** A pure-Java JCA provider: the Keccak family, truncated SHA-2, ML-DSA and SLH-DSA. */
module org.porifera {
  exports org.porifera;
  exports org.porifera.hash;
  exports org.porifera.interfaces;
  exports org.porifera.spec;
  exports org.porifera.der to
      org.porifera.pki;

  provides java.security.Provider with
      org.porifera.PoriferaProvider;
}
