package org.crosspatch.core.floor.message;

/** Whole fields as they stood on the wire, padding included, in hexadecimal. */
public record UnreadFields(String hex) {}
