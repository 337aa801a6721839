/**
 * The set-up of stacks and shots, from their files to the engine's job. Programs and the Java
 * library share it.
 */
package org.sifaka.programs.job;
