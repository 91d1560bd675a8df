/** Bounded histories that are kept in memory and copied to the disk. */
@NullMarked
package org.crosspatch.operations.records;

import org.jspecify.annotations.NullMarked;
