/** Floor control messages as values (TS 24.380 clause 8). */
@NullMarked
package org.crosspatch.core.floor.message;

import org.jspecify.annotations.NullMarked;
