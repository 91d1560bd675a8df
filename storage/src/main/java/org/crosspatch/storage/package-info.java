/** Writing files so that a crash loses nothing, and reading them as people save them. */
@NullMarked
package org.crosspatch.storage;

import org.jspecify.annotations.NullMarked;
