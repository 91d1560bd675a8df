/** This machine: its software version, devices and network settings. */
@NullMarked
package org.crosspatch.operations.machine;

import org.jspecify.annotations.NullMarked;
