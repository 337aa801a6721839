/** Where each trace lies, whatever its layout, in the model's frame and the engine's units. */
package org.sifaka.programs.geometry;
