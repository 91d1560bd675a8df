package org.crosspatch.config.problem;

/**
 * A mistake or a warning, and where it is.
 *
 * @param path a field such as {@code media.ports}, {@code channels[2].serial.port} or {@code groups[0].members[3].id},
 *     counting from 0; a column's name in a CSV file; or empty if it concerns the whole
 * @param line the line of the YAML text or the row of the CSV file, counting from 1; 0 if there is none
 */
public record Problem(String path, int line, String problem, String remedy) {}
