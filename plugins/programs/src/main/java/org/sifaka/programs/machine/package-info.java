/**
 * The machine's side of a job: threads, the memory budget, scratch files, checkpoints and clusters.
 */
package org.sifaka.programs.machine;
