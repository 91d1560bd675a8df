/** How a driver describes its settings, so that they are checked and shown without anybody naming it. */
@NullMarked
package org.crosspatch.core.settings;

import org.jspecify.annotations.NullMarked;
