/** Two-way 8 kHz audio to radio equipment, for any driver, and the line that carries it through a sound card. */
@NullMarked
package org.crosspatch.toolkit.audio;

import org.jspecify.annotations.NullMarked;
