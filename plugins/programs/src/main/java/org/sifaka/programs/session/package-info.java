/**
 * One process that runs program after program for the Python module, over its standard input and
 * output.
 */
package org.sifaka.programs.session;
