/** Arithmetic on volumes, and views of them. */
package org.sifaka.engine.internal.volume;
