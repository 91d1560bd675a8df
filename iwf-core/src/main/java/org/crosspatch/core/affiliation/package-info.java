/** Affiliating radios to groups that a partner system owns. */
@NullMarked
package org.crosspatch.core.affiliation;

import org.jspecify.annotations.NullMarked;
