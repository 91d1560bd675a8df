/** A simulated MCPTT system. It shares the gateway's wire formats, but none of its floor logic or talk path. */
@NullMarked
package org.crosspatch.simulator.mcptt;

import org.jspecify.annotations.NullMarked;
