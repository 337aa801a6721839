/**
 * Two-way finite differences in 2-D: the yardstick for the one-way methods, sharing no physics with
 * them.
 */
package org.sifaka.engine.twoway;
