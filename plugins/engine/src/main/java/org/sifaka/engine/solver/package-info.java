/** What to find: each class here takes any job, as a linear operator. */
package org.sifaka.engine.solver;
