/** A group's calls, radios, emergencies and alerts, with one set-up for each role. */
@NullMarked
package org.crosspatch.core.groupcall;

import org.jspecify.annotations.NullMarked;
