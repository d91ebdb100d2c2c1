package org.porifera.pki;

import java.security.PublicKey;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.porifera.pki.VerificationException.Reason;

/** The signers of one input. It is valid if one of them counts, and none shows it to be broken. */
final class Tally {
  final List<Signer> accepted = new ArrayList<>();
  final List<VerificationException> rejected = new ArrayList<>();

  void reject(VerificationException why) throws VerificationException {
    if (why.failsWholeInput()) {
      throw why;
    }
    rejected.add(why);
  }

  Verified conclude(byte @Nullable [] content) throws VerificationException {
    if (!accepted.isEmpty()) {
      // Anyone can copy a signature, so a key counts once however often it appears.
      Map<PublicKey, Signer> byKey = new LinkedHashMap<>();
      accepted.forEach(signer -> byKey.putIfAbsent(signer.certificate().getPublicKey(), signer));
      return new Verified(List.copyOf(byKey.values()), rejected, content);
    }
    if (rejected.isEmpty()) {
      throw new VerificationException(Reason.NOT_SIGNED, "there is no signature");
    }
    List<VerificationException> ranked = new ArrayList<>(rejected);
    ranked.sort(Comparator.comparing(VerificationException::reason));
    VerificationException closest = ranked.remove(0);
    ranked.forEach(closest::addSuppressed);
    throw closest;
  }
}
