/** What is made of waves on their way down, and the transposes, which scatter them. */
package org.sifaka.engine.internal.imaging;
