package org.crosspatch.core.identity;

/** One party's name on each side, and what people call it (empty if nothing). */
public record Identity(RadioId radio, McpttId mcptt, String alias) {}
