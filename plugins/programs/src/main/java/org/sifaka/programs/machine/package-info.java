/** The machine's side of a job: threads, the memory budget, scratch files and clusters. */
package org.sifaka.programs.machine;
