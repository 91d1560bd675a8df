/** Group calls: their legs, how they are set up in each role, and what happens during them. */
@NullMarked
package org.crosspatch.core.call;

import org.jspecify.annotations.NullMarked;
