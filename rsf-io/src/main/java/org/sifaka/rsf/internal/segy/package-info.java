/**
 * SEG-Y and Seismic Unix files, and the one store of traces through which they and RSF are read.
 * Not for callers.
 */
package org.sifaka.rsf.internal.segy;
