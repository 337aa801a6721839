/** What the engine's refusals and warnings advise. */
package org.sifaka.engine.internal.message;
