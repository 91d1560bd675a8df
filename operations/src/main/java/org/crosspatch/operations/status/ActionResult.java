package org.crosspatch.operations.status;

/**
 * What became of something that a technician asked for.
 *
 * @param complete false if it has begun, but is not yet true everywhere
 * @param message says exactly what is so
 */
public record ActionResult(boolean complete, String message) {}
