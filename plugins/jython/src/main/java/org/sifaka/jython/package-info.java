/** Jython scripts over the engine and jrsf. Loaded only by "sifaka jython". */
package org.sifaka.jython;
