/** What the jobs need of the time axis besides its transforms. Not for callers. */
package org.sifaka.engine.spectrum.internal;
