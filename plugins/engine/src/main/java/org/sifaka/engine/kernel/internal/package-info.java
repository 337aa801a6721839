/** The inner loops of anisotropic rock, in vector and portable form. Not for callers. */
package org.sifaka.engine.kernel.internal;
