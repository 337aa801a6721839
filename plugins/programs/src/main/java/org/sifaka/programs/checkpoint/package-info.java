/** Checkpoints: their files, their names, and the runner that keeps them. */
package org.sifaka.programs.checkpoint;
