/** Changes the configuration file, says what a change will do, and puts it in force. */
@NullMarked
package org.crosspatch.config.edit;

import org.jspecify.annotations.NullMarked;
