/**
 * Where amplitude factors lie round a step, and how well they follow anisotropic rock. Not for
 * callers.
 */
package org.sifaka.engine.amplitude.internal;
