/** The depth steps by their users' names, and the parameters that each takes. */
package org.sifaka.programs.method;
