/**
 * The hash functions that have a name and a fixed length, and HMAC over them. Internal. Start at
 * {@link org.porifera.engine.hash.HashFunction}. A hasher belongs to one thread.
 */
@NullMarked
package org.porifera.engine.hash;

import org.jspecify.annotations.NullMarked;
