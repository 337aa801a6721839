/** Velocity analysis on angle gathers. Not for callers. */
package org.sifaka.engine.velocity.internal;
