package org.crosspatch.core.capacity;

/**
 * The calls in progress, by what they may ask of the machine.
 *
 * @param talking those with a talker now
 * @param active those that have had a talker lately, or have one
 * @param fresh those that began lately and have had none yet
 */
public record Demand(int calls, int talking, int active, int fresh) {}
