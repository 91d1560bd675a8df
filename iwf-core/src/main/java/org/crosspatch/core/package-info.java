/** The interworking function's rules. Everything here runs on one loop, and does no I/O. */
@NullMarked
package org.crosspatch.core;

import org.jspecify.annotations.NullMarked;
