package org.crosspatch.core.config;

/** The Resource-Priority values, in lower case, that a system uses for each kind of call. */
public record ResourcePriorities(String normal, String imminentPeril, String emergency) {
    public static final ResourcePriorities DEFAULTS = new ResourcePriorities("mcpttp.0", "mcpttp.8", "mcpttp.15");
}
