/** What the adapters of all JCA services share. Internal, and safe to share between threads. */
@NullMarked
package org.porifera.spi;

import org.jspecify.annotations.NullMarked;
