/** Trace headers, and the lines, bins and frames that they give on the map. */
package org.sifaka.programs.map;
