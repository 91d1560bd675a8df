/** Tone remote control: a loud 2175 Hz guard tone and a function tone key a station, and a soft guard tone holds it. */
@NullMarked
package org.crosspatch.analog.tone;

import org.jspecify.annotations.NullMarked;
