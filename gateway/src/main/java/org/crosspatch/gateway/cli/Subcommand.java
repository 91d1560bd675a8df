package org.crosspatch.gateway.cli;

import java.util.concurrent.Callable;

/** A command that another module adds through {@link java.util.ServiceLoader}. It has picocli's annotations, and returns the exit status. */
public interface Subcommand extends Callable<Integer> {}
