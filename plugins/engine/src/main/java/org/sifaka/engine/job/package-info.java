/** The jobs, and what they share. Each works with any depth step and any amplitude rule. */
package org.sifaka.engine.job;
