package org.crosspatch.core.settings;

/** What is wrong with one key, and what to do about it. */
public record Mistake(String key, String problem, String remedy) {}
