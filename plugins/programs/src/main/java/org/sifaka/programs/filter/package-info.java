/** The programs. */
package org.sifaka.programs.filter;
