package org.crosspatch.tetra.pei;

/** Why the channel cannot carry calls, and what to do about it. */
record PeiFault(String problem, String remedy) {}
