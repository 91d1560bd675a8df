/** The record of every call: gathered from the loops without holding them up, and kept in SQLite. */
@NullMarked
package org.crosspatch.operations.history;

import org.jspecify.annotations.NullMarked;
