/** Runs the code of a call before the first one, so that Java has loaded and compiled it. */
@NullMarked
package org.crosspatch.gateway.warmup;

import org.jspecify.annotations.NullMarked;
