/**
 * The Keccak family without JCA, for what JCA cannot express: extendable output, tuples,
 * customization strings, batches. Public API. It needs no installed provider.
 *
 * <p>Each kind of function has its own type, so that misuse does not compile: a {@link
 * org.porifera.hash.Digest} cannot be squeezed, and an {@link org.porifera.hash.XofReader} takes no
 * input. Factory methods return a new state, which belongs to one thread.
 *
 * <p>A bad argument gets an {@link IllegalArgumentException} or an {@link
 * IndexOutOfBoundsException}, and leaves the state as it was. No argument may be null.
 */
@NullMarked
package org.porifera.hash;

import org.jspecify.annotations.NullMarked;
