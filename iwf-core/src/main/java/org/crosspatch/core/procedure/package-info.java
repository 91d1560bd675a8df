/** The procedures of TS 24.379 that begin with a request from outside, one named check a step. */
@NullMarked
package org.crosspatch.core.procedure;

import org.jspecify.annotations.NullMarked;
