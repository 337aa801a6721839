/** The fitted terms of FFD in anisotropic rock. */
package org.sifaka.engine.step.internal;
