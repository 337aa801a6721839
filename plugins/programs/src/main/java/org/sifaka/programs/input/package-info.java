/** From files as people have them to the engine's grids: axes, units, checks and resampling. */
package org.sifaka.programs.input;
