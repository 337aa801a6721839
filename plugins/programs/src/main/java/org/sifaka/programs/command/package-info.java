/** The sifaka command and its subcommands. */
package org.sifaka.programs.command;
