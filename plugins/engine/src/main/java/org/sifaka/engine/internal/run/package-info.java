/** Where a job's pieces are worked. */
package org.sifaka.engine.internal.run;
