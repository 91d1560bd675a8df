/** The configuration file: reading it, finding its mistakes, and what it means. */
@NullMarked
package org.crosspatch.config;

import org.jspecify.annotations.NullMarked;
