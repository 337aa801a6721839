/** Figures, drawn with JFreeChart. */
package org.sifaka.programs.plot;
