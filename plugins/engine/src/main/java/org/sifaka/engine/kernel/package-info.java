/** The arithmetic of a depth step, once for the Vector API and once in portable Java. */
package org.sifaka.engine.kernel;
