/**
 * SHA-2 (FIPS 180-4) on one message. Internal. Start at {@link org.porifera.engine.sha2.Sha2}. A
 * hasher belongs to one thread.
 */
@NullMarked
package org.porifera.engine.sha2;

import org.jspecify.annotations.NullMarked;
