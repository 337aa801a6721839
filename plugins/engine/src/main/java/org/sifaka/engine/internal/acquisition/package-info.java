/**
 * Where waves start and end, and what is made of them: source terms, receivers and imaging
 * conditions. Each is handed to the sweep. Not for callers.
 */
package org.sifaka.engine.internal.acquisition;
