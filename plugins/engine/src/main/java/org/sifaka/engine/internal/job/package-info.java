/** The jobs: each sets up an operator for an earth and a time axis, and divides it into pieces. */
package org.sifaka.engine.internal.job;
