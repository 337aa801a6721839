/** Solvers on any operator or objective. */
package org.sifaka.engine.internal.solver;
