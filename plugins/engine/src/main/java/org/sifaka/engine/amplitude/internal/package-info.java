/** How well the amplitude rules follow anisotropic rock. Not for callers. */
package org.sifaka.engine.amplitude.internal;
