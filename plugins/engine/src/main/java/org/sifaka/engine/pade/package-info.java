/**
 * Rational approximations of the one-way square root: the presets, and how to judge and design
 * them.
 */
package org.sifaka.engine.pade;
