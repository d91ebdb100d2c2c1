/**
 * The keys of both signature schemes, and their encodings (RFC 9881, RFC 9909). Internal. Start at
 * {@link org.porifera.spi.key.Keys}. All of it is safe to share between threads.
 */
@NullMarked
package org.porifera.spi.key;

import org.jspecify.annotations.NullMarked;
