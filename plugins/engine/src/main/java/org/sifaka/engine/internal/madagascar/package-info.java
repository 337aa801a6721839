/** The depth step of Madagascar's own one-way programs, for flows that must keep their images. */
package org.sifaka.engine.internal.madagascar;
