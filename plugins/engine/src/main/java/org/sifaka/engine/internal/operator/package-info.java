/** The linear operators between an image and spectra, each with its forward and its adjoint. */
package org.sifaka.engine.internal.operator;
