/**
 * Two-way modelling: the yardstick for the one-way methods, which shares no propagator with them.
 */
package org.sifaka.engine.twoway;
