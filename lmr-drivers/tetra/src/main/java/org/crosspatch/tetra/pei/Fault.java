package org.crosspatch.tetra.pei;

/** Why the channel cannot carry calls, and what to do about it. */
record Fault(String problem, String remedy) {}
