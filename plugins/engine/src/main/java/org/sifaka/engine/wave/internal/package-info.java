/**
 * The parts of a workspace: its wavenumbers, the dispersion relation, the rock of a level, and each
 * thread's share of a plane. Not for callers.
 */
package org.sifaka.engine.wave.internal;
