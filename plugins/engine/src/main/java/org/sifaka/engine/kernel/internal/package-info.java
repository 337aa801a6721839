/**
 * The inner loops of depth steps and of anisotropic rock that the public kernels lack, and their
 * early compilation. Not for callers.
 */
package org.sifaka.engine.kernel.internal;
