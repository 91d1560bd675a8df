/** Making and restoring backups. */
@NullMarked
package org.crosspatch.operations.backup;

import org.jspecify.annotations.NullMarked;
