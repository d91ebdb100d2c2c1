/**
 * The options of the provider and of the direct API. Internal, and safe to share between threads.
 */
@NullMarked
package org.porifera.config;

import org.jspecify.annotations.NullMarked;
