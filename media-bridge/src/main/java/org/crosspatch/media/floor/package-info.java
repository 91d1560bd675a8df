/** Floor control messages on the wire (TS 24.380 clause 8). */
@NullMarked
package org.crosspatch.media.floor;

import org.jspecify.annotations.NullMarked;
