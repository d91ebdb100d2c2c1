package org.porifera.pki;

import java.io.IOException;
import java.util.Arrays;
import org.porifera.pki.JarDigests.Claims;
import org.porifera.pki.VerificationException.Reason;
import org.porifera.pki.format.Entry;
import org.porifera.pki.format.FormatException;
import org.porifera.pki.format.Manifest;
import org.porifera.pki.format.Manifest.Section;
import org.porifera.pki.format.ZipReader;

/** The links from a JAR's blocks to its entries: block, signature file, manifest, entry. */
final class JarCheck {
  private static final int MAX_BLOCK_BYTES = 4 << 20;

  private final ZipReader zip;
  private final JarLayout layout;
  private final Manifest manifest;

  /** For a JAR that has signatures. */
  JarCheck(ZipReader zip, JarLayout layout) throws IOException, VerificationException {
    Entry entry = layout.manifest();
    if (entry == null) {
      throw VerificationException.at(
          JarLayout.MANIFEST, Reason.MISSING_ENTRY, "the JAR has signatures, but no manifest");
    }
    this.zip = zip;
    this.layout = layout;
    this.manifest = new Manifest(entry.name(), zip.readAll(entry, Manifest.MAX_BYTES));
  }

  Manifest manifest() {
    return manifest;
  }

  /** Finds the signers who are trusted and cover the whole manifest. It reads no content. */
  Tally checkSignatures(Trust trust) throws IOException, VerificationException {
    Tally tally = new Tally();
    for (JarLayout.Pair pair : layout.signatures()) {
      byte[] signed = zip.readAll(pair.file(), Manifest.MAX_BYTES);
      Tally ofBlock = checkBlock(pair, signed, trust);
      for (VerificationException why : ofBlock.rejected) {
        tally.reject(why.in(pair.block().name()));
      }
      SignatureFile file = new SignatureFile(new Manifest(pair.file().name(), signed), manifest);
      file.checkIntact();
      if (!ofBlock.accepted.isEmpty()) {
        try {
          file.checkCovers(zip, layout);
          tally.accepted.addAll(ofBlock.accepted);
        } catch (VerificationException e) {
          tally.reject(e);
        }
      }
    }
    for (Section section : manifest.sections()) {
      if (zip.entry(section.name()) == null && claimsOf(section.name()).any()) {
        throw VerificationException.at(
            section.name(), Reason.MISSING_ENTRY, "the manifest lists it, but it was removed");
      }
    }
    return tally;
  }

  /** Reads every entry, directories too, since data could hide in any of them. */
  void checkEntries() throws IOException, VerificationException {
    JarDigests digests = new JarDigests();
    for (Entry entry : zip.entries()) {
      Claims claims = claimsOf(entry.name());
      if (claims.strong().isEmpty() && layout.isContent(entry)) {
        throw claims.any()
            ? VerificationException.at(
                entry.name(),
                Reason.WEAK_ALGORITHM,
                "the manifest has only a weak or unknown digest")
            : VerificationException.at(
                entry.name(), Reason.UNSIGNED_ENTRY, "the manifest has no digest of it");
      }
      digests.check(claims, zip, entry);
    }
  }

  private Claims claimsOf(String entry) throws FormatException {
    return Claims.of(manifest, manifest.section(entry), JarDigests.OF_SECTION);
  }

  private Tally checkBlock(JarLayout.Pair pair, byte[] signed, Trust trust)
      throws IOException, VerificationException {
    // jarsigner -internalsf puts a copy of the signature file in the block.
    byte[] block = zip.readAll(pair.block(), MAX_BLOCK_BYTES + signed.length);
    try {
      CmsCheck check = CmsCheck.ofBlock(block, trust);
      if (!check.hasSigners()) {
        throw new VerificationException(Reason.MALFORMED, "the block has no signer");
      }
      if (check.content() != null && !Arrays.equals(check.content(), signed)) {
        throw new VerificationException(Reason.ALTERED, "the block holds another signature file");
      }
      return check.run(signed);
    } catch (VerificationException e) {
      // Either of the two may be the altered one.
      throw VerificationException.because(e.reason(), "does not sign " + pair.file().name(), e)
          .in(pair.block().name());
    }
  }
}
