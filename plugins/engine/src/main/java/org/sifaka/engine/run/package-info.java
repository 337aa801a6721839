/** How a job is run: threads, ordered sums, progress, and the seam that a cluster plugs into. */
package org.sifaka.engine.run;
