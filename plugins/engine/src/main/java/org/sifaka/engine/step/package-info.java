/** The depth steps. Each is one class that chains elementary operators, and works in every job. */
package org.sifaka.engine.step;
