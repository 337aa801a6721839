/** What every program shares: declared parameters, self-documentation, messages and streams. */
package org.sifaka.programs.frame;
