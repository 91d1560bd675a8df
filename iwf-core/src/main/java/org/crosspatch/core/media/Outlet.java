package org.crosspatch.core.media;

/** Somewhere that speech can be played. It plays one burst at a time; a later one is held until its turn. */
public interface Outlet {}
