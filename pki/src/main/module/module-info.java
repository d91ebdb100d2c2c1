/** X.509 certificates, CMS SignedData and signed JARs, with post-quantum or classical keys. */
module org.porifera.pki {
  requires transitive org.porifera;

  exports org.porifera.pki;
}
