/** The interface between the gateway and a plugin that drives one kind of radio equipment. */
@NullMarked
package org.crosspatch.core.driver;

import org.jspecify.annotations.NullMarked;
