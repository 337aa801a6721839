/** The wavenumbers, frequencies and kz of a workspace, and its sharing between threads. */
package org.sifaka.engine.wave.internal;
