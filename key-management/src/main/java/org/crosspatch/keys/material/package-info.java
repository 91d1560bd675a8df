/** What keys are made of. No type here shows key material in its text. */
@NullMarked
package org.crosspatch.keys.material;

import org.jspecify.annotations.NullMarked;
