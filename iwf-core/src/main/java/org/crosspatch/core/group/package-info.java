/** A group's standing state: its document, affiliations, regrouping and urgency. */
@NullMarked
package org.crosspatch.core.group;

import org.jspecify.annotations.NullMarked;
