/**
 * As much of DER (X.690) as keys and certificates need: one-byte tags and definite lengths.
 * Internal. {@link org.porifera.der.Der} writes; a {@link org.porifera.der.DerReader} reads, for
 * one thread.
 */
@NullMarked
package org.porifera.der;

import org.jspecify.annotations.NullMarked;
