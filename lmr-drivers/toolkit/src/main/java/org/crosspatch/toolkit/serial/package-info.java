/** Serial ports for drivers: never blocking, reopened by themselves, with RTS and DTR low unless asked. */
@NullMarked
package org.crosspatch.toolkit.serial;

import org.jspecify.annotations.NullMarked;
