/** What jrsf shares with Sifaka's programs. Not for callers. */
package org.sifaka.rsf.internal;
