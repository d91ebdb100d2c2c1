/**
 * The Signature, KeyFactory and KeyPairGenerator of ML-DSA and SLH-DSA alike. Internal. Start at
 * {@link org.porifera.spi.signature.SignatureAdapter}, which belongs to one thread.
 */
@NullMarked
package org.porifera.spi.signature;

import org.jspecify.annotations.NullMarked;
