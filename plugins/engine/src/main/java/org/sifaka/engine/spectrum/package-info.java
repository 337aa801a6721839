/** The time axis: which frequencies a job works with, and the transforms to and from them. */
package org.sifaka.engine.spectrum;
