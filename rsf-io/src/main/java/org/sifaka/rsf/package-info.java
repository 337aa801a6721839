/**
 * jrsf: Madagascar's Regularly Sampled Format in pure Java. Start at {@link
 * org.sifaka.rsf.RsfInput}, {@link org.sifaka.rsf.RsfOutput} and {@link org.sifaka.rsf.Parameters}.
 */
package org.sifaka.rsf;
