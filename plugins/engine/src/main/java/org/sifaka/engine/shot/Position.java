package org.sifaka.engine.shot;

import java.io.Serializable;

/**
 * Where a source or a receiver is.
 *
 * @param x the first lateral coordinate
 * @param y the second, which a 2-D job ignores
 * @param z depth
 */
public record Position(double x, double y, double z) implements Serializable {}
