/**
 * The file formats, without any cryptography: ASN.1 (X.690), SignedData (RFC 5652), ZIP (PKWARE's
 * APPNOTE) and manifests (the JAR File Specification). Internal. Start at {@link
 * org.porifera.pki.format.SignedData} or {@link org.porifera.pki.format.ZipReader}. A reader or
 * writer belongs to one thread.
 */
@NullMarked
package org.porifera.pki.format;

import org.jspecify.annotations.NullMarked;
