/** The files and documents that keys arrive in. */
@NullMarked
package org.crosspatch.keys.document;

import org.jspecify.annotations.NullMarked;
